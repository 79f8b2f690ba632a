package result_test

import (
	"io"
	"strings"
	"testing"

	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

func TestMatricesInEveryForm(t *testing.T) {
	const text = `function = "abs(x) + 0 q1 + 0 B21"
define.T = "A (x, y)"
params = { A = [[2, "1/2"], [0, 1]], B = "A'", q = "T(1, 2)" }`
	for set, wants := range map[string][3]string{
		"eps=1":                 {"A11  A12  A21  A22  B11", "A11,A12,A21,A22,B11,B12,B21,B22,q1,q2,", `"A": [[2, 0.5], [0, 1]], "B": [[2, 0], [0.5, 1]], "q": [3, 2]`},
		"A=[[0, -1], [1, 0]]":   {"0   -1    1    0", ",0,-1,1,0,0,1,-1,0,-2,1,", `"A": [[0, -1], [1, 0]]`},
		"A=inv([[1,1],[0,1]])'": {"1    0   -1    1", ",1,0,-1,1,", `"B": [[1, -1], [0, 1]]`},
	} {
		s, err := scene.Parse("mine.toml", []byte(text), scene.Options{Set: []string{set}})
		if err != nil {
			t.Fatalf("%s: %v", set, err)
		}
		table := result.New(s, false)
		for i, write := range []func(io.Writer) error{table.WriteText, table.WriteCSV, table.WriteJSON} {
			var got strings.Builder
			if err := write(&got); err != nil || !strings.Contains(got.String(), wants[i]) {
				t.Errorf("%s: got %v\n%s\nwant %s", set, err, got.String(), wants[i])
			}
		}
	}
}
