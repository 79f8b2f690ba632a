package export

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"figgen/internal/export/raster"
	"figgen/pkg/anim"
)

func mp4Files(src Source) ([]string, error) {
	_, err := h264Encoder()
	return []string{src.Name + mp4Suffix}, err
}

// h264 asks for what PowerPoint and Keynote play. Unless told, ffmpeg converts
// by one matrix and players by another, which shifts the colours. The threads
// are fixed because the bytes depend on them.
const h264 = "-vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,format=yuv420p," +
	"setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 " +
	"-threads 2 -fflags +bitexact -movflags +faststart -f mp4"

// An mp4Stream pipes raw frames to ffmpeg. That writes a temporary file, since
// it goes back to put the index at the front.
type mp4Stream struct {
	job       *job
	ffmpeg    *exec.Cmd
	pipe      file
	complaint tail
	video     string // the temporary file
	row       []byte
}

func startMP4(ctx context.Context, j *job) (stream, error) {
	s := &mp4Stream{job: j}
	encoder, err := h264Encoder()
	if err == nil {
		err = j.workers.do(ctx, func() error { j.base(); return nil })
	}
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "figgen-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary file for the video: %w", err)
	}
	s.video = filepath.Join(dir, "video"+mp4Suffix)
	size := j.base().Picture.Bounds().Size()
	s.row = make([]byte, 3*even(size.X))
	args := strings.Fields(fmt.Sprintf("-v error -nostdin -f rawvideo -pix_fmt rgb24 -video_size %dx%d -framerate %s -i pipe:0 -c:v %s %s %s",
		even(size.X), even(size.Y), strconv.FormatFloat(j.FPS, 'f', -1, 64), encoder, quality(encoder, float64(size.X*size.Y)*j.FPS), h264))
	s.ffmpeg = exec.CommandContext(ctx, "ffmpeg", append(args, "file:"+s.video)...)
	s.ffmpeg.Stderr, s.ffmpeg.WaitDelay = &s.complaint, time.Second
	pipe, err := s.ffmpeg.StdinPipe()
	if err == nil {
		err = s.ffmpeg.Start()
	}
	if err != nil {
		s.discard()
		return nil, s.failed(err)
	}
	s.pipe = file{bufio.NewWriterSize(pipe, 64<<10), pipe}
	return s, nil
}

// even rounds up, since yuv420p has one sample of colour for 2 × 2 pixels.
func even(n int) int { return n + n%2 }

func (s *mp4Stream) encode(f, _ *frame) (func() error, error) {
	picture, count := f.picture(), 1
	if f.index == s.job.Frames-1 {
		count += int(math.Round(s.job.Hold * s.job.FPS))
	}
	return func() error {
		for range count {
			if err := s.send(picture); err != nil {
				return err
			}
		}
		return nil
	}, nil
}

var errNotReading = errors.New("it stopped reading the frames")

// send repeats the last row and column of a picture that has an odd number.
func (s *mp4Stream) send(picture *raster.Picture) error {
	height := picture.Bounds().Dy()
	for y := range even(height) {
		row := s.row[:0]
		for _, run := range picture.Row(min(y, height-1)) {
			for len(row) < 3*int(run.End) {
				row = append(row, byte(run.RGB>>16), byte(run.RGB>>8), byte(run.RGB))
			}
		}
		copy(s.row[len(row):], row[len(row)-3:])
		if _, err := s.pipe.Write(s.row); err != nil {
			return errNotReading
		}
	}
	return nil
}

func (s *mp4Stream) end(ctx context.Context, err error) error {
	defer s.discard()
	if err == nil && s.job.timing().Playback == anim.Bounce {
		err = s.job.play(ctx, nil, s.job.wayBack, s.encode)
	}
	if err != nil && !errors.Is(err, errNotReading) {
		_ = s.ffmpeg.Process.Kill() // it may have ended already
		_ = s.ffmpeg.Wait()
		return err
	}
	if s.pipe.close(err) != nil {
		err = errNotReading
	}
	if err = cmp.Or(s.ffmpeg.Wait(), err); err != nil {
		return cmp.Or(ctx.Err(), s.failed(err))
	}
	video, err := os.Open(s.video)
	if err != nil {
		return s.failed(errors.New("it wrote no video"))
	}
	defer video.Close()
	return s.job.writeFile(s.job.Name+mp4Suffix, func(w io.Writer) error {
		_, err := video.WriteTo(w)
		return err
	})
}

func (s *mp4Stream) failed(err error) error {
	said := strings.ReplaceAll(strings.TrimRight("\n"+string(s.complaint), "\r\n"), "\n", "\n  ffmpeg: ")
	return fmt.Errorf("ffmpeg failed: %w%s\n  hint: try a smaller picture or another build of ffmpeg, best one with libx264; or leave out mp4", err, said)
}

func (s *mp4Stream) discard() { _ = os.RemoveAll(filepath.Dir(s.video)) }

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const kept = 1000
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-kept):]
	return len(p), nil
}
