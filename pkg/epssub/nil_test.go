package epssub_test

import (
	"fmt"
	"testing"

	"figgen/pkg/epssub"
)

func TestNilFunctionIsNamed(t *testing.T) {
	for name, call := range map[string]func(){
		"GraphOverX":   func() { epssub.GraphOverX(nil, 1) },
		"GraphOverEps": func() { epssub.GraphOverEps(nil, 1) },
		"OracleOf":     func() { epssub.OracleOf(nil) },
		"Uncertainty":  func() { epssub.Uncertainty(nil, 0, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if got, want := fmt.Sprint(recover()), "epssub: "+name+" of a nil Function"; got != want {
					t.Errorf("got %q, want %q", got, want)
				}
			}()
			call()
		})
	}
	if _, _, err := epssub.BrondstedRockafellar(nil, 0, 1, 1, 0); err == nil {
		t.Error("BrondstedRockafellar accepts nil")
	}
}
