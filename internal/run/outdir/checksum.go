package outdir

import (
	"hash/crc32"
	"io"
	"sync"
)

// Checksum identifies the bytes written to it. CRC-32C guards against accident,
// not forgery, and keeps pace with reading a cached file, which SHA-256 does not.
type Checksum struct {
	Size int64
	CRC  uint32
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Write adds p to the checksum.
func (c *Checksum) Write(p []byte) (int, error) {
	c.Size += int64(len(p))
	c.CRC = crc32.Update(c.CRC, castagnoli, p)
	return len(p), nil
}

// A readBuffer holds most frames whole.
type readBuffer [128 << 10]byte

var readBuffers = sync.Pool{New: func() any { return new(readBuffer) }}

// Sum returns the checksum of all that r holds.
func Sum(r io.Reader) (Checksum, error) {
	buffer := readBuffers.Get().(*readBuffer)
	defer readBuffers.Put(buffer)
	var c Checksum
	// Hiding a file's WriteTo stops it from allocating a buffer of its own.
	_, err := io.CopyBuffer(&c, struct{ io.Reader }{r}, buffer[:])
	return c, err
}
