package preview

import (
	"fmt"
	"slices"
	"sync"

	"figgen/internal/scene"
)

// The cache's bounds. It keeps what was last asked for, whatever its size.
const (
	maxFiles       = 128
	maxVariants    = 128
	maxCachedBytes = 32 << 20 // of scene files and their data
)

// cache makes figures from scene files, and keeps those most recently asked for.
type cache struct {
	findData func(scene, data string) (string, error)
	most     int // variants

	mu       sync.Mutex
	editions int64 // read so far
	files    recent[history]
	variants recent[variant]
}

// history holds the editions of a file that matter.
type history struct {
	mu           sync.Mutex
	latest, good *edition // good is the latest that has given a figure
}

// variant is an edition with some of its parameters set.
type variant struct {
	once   sync.Once
	figure *drawing
	err    error
}

// loaded is what a scene file gives with some settings.
type loaded struct {
	*drawing        // of the last good edition; nil if there is none, or the settings do not suit it
	fileErr  error  // what is wrong with the file now, whatever the settings
	setErr   error  // what is wrong with the settings
	errors   string // as render would print them
}

func message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

func (c *cache) load(e entry, set []string) loaded {
	c.mu.Lock()
	h := c.files.use(e.ID, int(e.size), maxFiles)
	c.mu.Unlock()
	h.mu.Lock()
	if h.latest == nil || !h.latest.holds(e) {
		h.latest = c.read(e)
	}
	latest, good := h.latest, h.good
	h.mu.Unlock()

	l := c.try(latest, set)
	if l.fileErr != nil && good != nil && good != latest {
		earlier := c.try(good, set)
		earlier.fileErr, earlier.errors = l.fileErr, l.errors
		return earlier
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if l.fileErr == nil && (h.good == nil || h.good.number < latest.number) {
		h.good = latest
	}
	return l
}

// knows reports whether a file has been asked for.
func (c *cache) knows(e entry) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.files.index(e.ID) >= 0
}

func (c *cache) read(e entry) *edition {
	text, err := e.read()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.editions++
	return &edition{entry: e, number: c.editions, text: text, err: err, data: map[string]dataFile{}}
}

// try blames a failure on the settings if the edition is good without them.
func (c *cache) try(e *edition, set []string) loaded {
	d, err := c.variant(e, set)
	if err == nil {
		return loaded{drawing: d}
	}
	if _, fileErr := c.variant(e, nil); fileErr != nil {
		return loaded{fileErr: fileErr, errors: err.Error()}
	}
	return loaded{setErr: err, errors: err.Error()}
}

func (c *cache) variant(e *edition, set []string) (*drawing, error) {
	key := fmt.Sprintf("%d %q", e.number, set)
	use := func() *variant {
		size := e.size()
		c.mu.Lock()
		defer c.mu.Unlock()
		return c.variants.use(key, size, c.most)
	}
	v := use()
	v.once.Do(func() {
		v.err = errInternal // stays, after a panic
		v.figure, v.err = newDrawing(e, set, func(set []string) (*scene.Scene, error) { return e.parse(set, c.findData) })
		use() // its data now count too
	})
	return v.figure, v.err
}

// recent holds values by key, the one last used first.
type recent[T any] []*kept[T]

type kept[T any] struct {
	key   string
	size  int
	value T
}

func (r recent[T]) index(key string) int {
	return slices.IndexFunc(r, func(k *kept[T]) bool { return k.key == key })
}

// use moves a value to the front, or starts one there, and drops what no longer fits behind it.
func (r *recent[T]) use(key string, size, most int) *T {
	used := &kept[T]{key: key}
	if i := r.index(key); i >= 0 {
		used = (*r)[i]
	}
	used.size = max(used.size, size) // a last good edition may be larger than its file is now
	all, total := recent[T]{used}, used.size
	for _, k := range *r {
		if k != used && len(all) < most && total+k.size <= maxCachedBytes {
			all, total = append(all, k), total+k.size
		}
	}
	*r = all
	return &used.value
}
