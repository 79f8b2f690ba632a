package keys

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write docs/scene.schema.json again")

func TestSchemaFile(t *testing.T) {
	const path = "../../../docs/scene.schema.json"
	if *update {
		if err := os.WriteFile(path, Schema(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if data, err := os.ReadFile(path); err != nil || !bytes.Equal(data, Schema()) {
		t.Errorf("%s is stale (%v); run go test ./internal/scene/keys -run SchemaFile -update", path, err)
	}
}

func TestManual(t *testing.T) {
	data, err := os.ReadFile("../../../docs/scenes.md")
	if err != nil {
		t.Fatal(err)
	}
	manual := string(data)
	for _, page := range []string{"marks", "axes", "data", "plane", "methods"} {
		more, err := os.ReadFile("../../../docs/" + page + ".md")
		if err != nil {
			t.Fatal(err)
		}
		manual += string(more)
	}
	views, err := os.ReadFile("../../../docs/views.md")
	if err != nil {
		t.Fatal(err)
	}
	_, roles, _ := strings.Cut(string(views), "## Colours")
	manual += strings.Replace(roles, "`curve1` … ", "`curve1` `curve2` `curve3` `curve4` ", 1)
	var visit func(*Shape)
	visit = func(s *Shape) {
		if s == nil {
			return
		}
		for _, k := range s.keys {
			if !regexp.MustCompile("`[\"[]*" + k.name + "[]\"]*[` ]").MatchString(manual) {
				t.Errorf("the manual does not give %s %s", k.name, s.home)
			}
			visit(k.shape)
		}
		for _, inner := range append([]*Shape{s.item}, s.forms...) {
			visit(inner)
		}
	}
	visit(Scene)
}

// The last x of every matrix is inf, which Taplo validates as null.
func TestSchemaTakesInf(t *testing.T) {
	entry := Scene.Of("function").Of("plq").item.item
	if got := fmt.Sprint(definitions{}.schema(entry)); !strings.Contains(got, "null") {
		t.Errorf("an entry of a matrix is %s", got)
	}
}

func TestSchemaTakesEveryDocumentedSpelling(t *testing.T) {
	for _, spelling := range []string{"colours", "colour", "grey", "font-size", "eps_graph", "subdifferential"} {
		if !bytes.Contains(Schema(), []byte(`"`+spelling+`"`)) {
			t.Errorf("the schema lacks %s", spelling)
		}
	}
}
