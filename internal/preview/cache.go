package preview

import (
	"fmt"
	"slices"
	"sync"

	"figgen/internal/export"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// The cache's bounds. It keeps the variant last asked for whatever its size.
const (
	maxVariants    = 48
	maxCachedBytes = 32 << 20 // of scene files
)

// figure is a scene that has no error, ready to draw.
type figure struct {
	scene   *scene.Scene
	source  export.Source
	version string
}

// variant is a scene file with some of its parameters set.
type variant struct {
	key  string
	size int64 // of the file; guarded by the cache

	mu      sync.Mutex
	version string  // of the file when last read
	err     error   // of that reading
	good    *figure // from the last reading that had no error
}

// cache holds the variants most recently asked for, the latest first.
type cache struct {
	mu     sync.Mutex
	recent []*variant
}

// load returns the last good figure of a scene, if it has had one, and what is wrong with the file now.
func (c *cache) load(e entry, set []string) (*figure, error) {
	v := c.use(fmt.Sprintf("%s %q", e.ID, set), e.size)
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.version != e.Version {
		f, err := read(e, set)
		if v.version, v.err = e.Version, err; err == nil {
			v.good = f
		}
	}
	return v.good, v.err
}

// use moves a variant to the front, and drops what no longer fits behind it.
func (c *cache) use(key string, size int64) *variant {
	c.mu.Lock()
	defer c.mu.Unlock()
	used := &variant{key: key}
	if i := slices.IndexFunc(c.recent, func(v *variant) bool { return v.key == key }); i >= 0 {
		used = c.recent[i]
	}
	used.size = max(used.size, size) // the last good figure may come from a larger file
	kept, total := []*variant{used}, used.size
	for _, v := range c.recent {
		if v != used && len(kept) < maxVariants && total+v.size <= maxCachedBytes {
			kept, total = append(kept, v), total+v.size
		}
	}
	c.recent = kept
	return used
}

func read(e entry, set []string) (*figure, error) {
	options := scene.Options{Set: set}
	if err := options.Check(); err != nil {
		return nil, err
	}
	s, err := scene.Load(e.file, options)
	if err != nil {
		return nil, err
	}
	source, err := build.Source(s)
	if err != nil {
		return nil, err
	}
	return &figure{scene: s, source: source, version: e.Version}, nil
}
