package scene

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
	const path = "../../docs/scene.schema.json"
	if *update {
		if err := os.WriteFile(path, Schema(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if data, err := os.ReadFile(path); err != nil || !bytes.Equal(data, Schema()) {
		t.Errorf("%s is stale (%v); run go test ./internal/scene -run SchemaFile -update", path, err)
	}
}

func TestManual(t *testing.T) {
	data, err := os.ReadFile("../../docs/scenes.md")
	if err != nil {
		t.Fatal(err)
	}
	manual := string(data)
	views, err := os.ReadFile("../../docs/views.md")
	if err != nil {
		t.Fatal(err)
	}
	_, roles, _ := strings.Cut(string(views), "## Colours")
	manual += strings.Replace(roles, "`curve1` … ", "`curve1` `curve2` `curve3` `curve4` ", 1)
	for _, block := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(manual, -1) {
		if warnings := load(t, block[1]).Warnings; len(warnings) > 0 {
			t.Error(warnings)
		}
	}
	var visit func(*shape)
	visit = func(s *shape) {
		if s == nil {
			return
		}
		for _, k := range s.keys {
			if !regexp.MustCompile("`[\"[]*" + k.name + "[]\"]*[` ]").MatchString(manual) {
				t.Errorf("the manual does not give %s %s", k.name, s.home)
			}
			visit(k.shape)
		}
		visit(s.item)
	}
	visit(sceneShape())
}

// The last x of every matrix is inf, which Taplo validates as null.
func TestSchemaTakesInf(t *testing.T) {
	entry := sceneShape().of("function").of("plq").item.item
	if got := fmt.Sprint(definitions{}.schema(entry)); !strings.Contains(got, "null") {
		t.Errorf("an entry of a matrix is %s", got)
	}
}
