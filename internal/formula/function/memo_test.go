package function

import "testing"

func TestASweepLeavesFewResults(t *testing.T) {
	g, computed := identity.Remembering(), 0
	for i := range 10 * maxRemembered {
		got, _ := Remember(g, Task{Name: "prox", Numbers: [2]float64{float64(i / 2)}, Varies: true}, func() (int, error) { computed++; return i / 2, nil })
		if got != i/2 {
			t.Fatalf("task %d gave %d", i/2, got)
		}
	}
	if kept := len(g.memo.entries); computed != 5*maxRemembered || kept > maxRemembered {
		t.Errorf("%d results were computed, and %d kept", computed, kept)
	}
}
