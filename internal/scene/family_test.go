package scene

import (
	"fmt"
	"strings"
	"testing"

	"figgen/internal/quantity"
)

func largeFamily(item string) string {
	return "function = 'x^2'\nparams.a = '1 + 2'\n[[view]]\nkind = 'function'\n" +
		fmt.Sprintf("points = [{ %s, for.t = { from = 1, to = 400, count = 400 } }]", item)
}

// The first member does not need a, so the blocks that do must wait their turn.
func TestALargeFamilyKeepsItsOrder(t *testing.T) {
	s := load(t, largeFamily("at = 'argmin((x - t)^2 + (y - a)^2 + indicator(y <= 2))', when = 't > 100'"))
	for i := range 300 {
		if p := itemOf(s.Frame(0).Views[0], "points", i, "at").(quantity.Point); p.X != float64(101+i) || p.Y != 2 {
			t.Fatalf("point %d is %v", i, p)
		}
	}
}

func TestALargeFamilyTellsOfItsFirstFault(t *testing.T) {
	got := refusal(t, largeFamily("at = 'argmin(max(222 - t, 0) x^2 + a x + y^2)'"))
	if len(got) != 1 || !strings.Contains(got[0].Msg, "(for t = 222)") {
		t.Errorf("got %v", got)
	}
}
