package page_test

import (
	"slices"
	"testing"

	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

// blocks is a page with one square at each x.
func blocks(xs ...float64) *page.Page {
	p := new(page.Page)
	for _, x := range xs {
		p.Items = append(p.Items, pagetest.Block(pagetest.Box(x, 0, x+1, 1), pagetest.Red))
	}
	return p
}

func TestMatchKeepsPaintOrder(t *testing.T) {
	got := blocks(1, 9, 3, 2, 4, 4).Match(blocks(1, 2, 3, 4).Index())
	if want := []int{0, -1, 2, -1, 3, -1}; !slices.Equal(got, want) {
		t.Errorf("Match = %v, want %v", got, want)
	}
}

func TestMatchTellsApartPathsOfOneHash(t *testing.T) {
	bent := func(y float64) page.Item {
		it := page.Item{Fill: pagetest.Red}
		it.Path.Circle(pagetest.Pt(5, 5), 1)
		it.Path.Points[1].Y = y
		return it
	}
	base, p := page.Page{Items: []page.Item{bent(1), bent(2), bent(3)}}, page.Page{Items: []page.Item{bent(4), bent(3)}}
	if got, want := p.Match(base.Index()), []int{-1, 2}; !slices.Equal(got, want) {
		t.Errorf("Match = %v, want %v", got, want)
	}
}

func TestSharedBreaksWhereAnyPageDiffers(t *testing.T) {
	got := blocks(1, 2, 3, 4, 5, 6, 7).Shared(blocks(1, 2, 9, 3, 4, 5, 6, 7), blocks(1, 2, 3, 4, 8, 6, 7))
	want := []*page.Page{blocks(1, 2), blocks(3, 4), blocks(6, 7)}
	same := func(items []page.Item, p *page.Page) bool { return len(items) == 2 && page.HasPrefix(items, p.Items) }
	if !slices.EqualFunc(got, want, same) {
		t.Errorf("Shared = %v", got)
	}
}

func TestEqualSeesEveryField(t *testing.T) {
	for name, change := range map[string]func(path, text *page.Item){
		"point":  func(it, _ *page.Item) { it.Path.Points[3].X++ },
		"verb":   func(it, _ *page.Item) { it.Path.Verbs[3] = page.MoveTo },
		"stroke": func(it, _ *page.Item) { it.Stroke.Off++ },
		"clip":   func(it, _ *page.Item) { it.Clip.Y.Hi++ },
		"mask":   func(it, _ *page.Item) { it.Masks = page.Masks{&it.Path} },
		"fill":   func(_, it *page.Item) { it.Fill.A-- },
		"place":  func(_, it *page.Item) { it.Text.At.Y++ },
		"size":   func(_, it *page.Item) { it.Text.Size++ },
		"turn":   func(_, it *page.Item) { it.Text.Upward = false },
		"glyphs": func(_, it *page.Item) { it.Text.Run = &page.Run{Glyphs: it.Text.Run.Glyphs[1:]} },
	} {
		a, b := pagetest.Frame(0).Items, pagetest.Frame(0).Items
		if !page.HasPrefix(a, b) {
			t.Fatal("a page differs from its copy")
		}
		if change(&b[2], &b[4]); page.HasPrefix(a, b) {
			t.Errorf("a change of %s goes unseen", name)
		}
	}
}

func TestNumbers(t *testing.T) {
	if got, want := page.Numbers(2, 1.005e7, -0.001, 0.126, -3), "10050000 0 0.13 -3"; got != want {
		t.Errorf("Numbers = %q, want %q", got, want)
	}
}
