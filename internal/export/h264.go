package export

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"figgen/internal/layout/page"
)

// ErrNoFFmpeg is why Plan refuses the mp4 format.
var ErrNoFFmpeg = errors.New("the mp4 format needs the program ffmpeg")

var (
	listedH264 = regexp.MustCompile(`(?m)^ *V\S+ +(libx264|libopenh264|h264_\w+)\b(?: |$)`)
	encoderOf  sync.Map // by the path of the ffmpeg that has it
)

// h264Encoder names the best encoder of the ffmpeg on the PATH.
func h264Encoder() (string, error) {
	ffmpeg, err := exec.LookPath("ffmpeg")
	if err != nil {
		return "", fmt.Errorf("%w, which is not on the PATH: install it (ffmpeg.org), or leave out mp4", ErrNoFFmpeg)
	}
	if name, known := encoderOf.Load(ffmpeg); known {
		return name.(string), nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	ask := func(input []byte, args string) ([]byte, error) {
		cmd := exec.CommandContext(ctx, ffmpeg, strings.Fields("-v error -nostdin "+args)...)
		cmd.Stdin, cmd.WaitDelay = bytes.NewReader(input), time.Second
		return cmd.Output()
	}
	list, err := ask(nil, "-encoders")
	if err != nil {
		return "libx264", nil //nolint:nilerr // the run itself will tell what is wrong with this ffmpeg
	}
	var names []string
	for _, m := range listedH264.FindAllSubmatch(list, -1) {
		names = append(names, string(m[1]))
	}
	slices.Sort(names)
	for _, name := range slices.Backward(names) { // libx264, libopenh264, and then the rest
		if strings.HasPrefix(name, "h264_") { // it is listed whether or not the machine has its hardware
			_, err = ask(make([]byte, 640*480*3/2), "-f rawvideo -video_size 640x480 -i pipe:0 -c:v "+name+" -f null -")
		}
		if err == nil {
			encoderOf.Store(ffmpeg, name)
			return name, nil
		}
	}
	return "", fmt.Errorf("%w with an H.264 encoder, and %s has none that works: install one with libx264 or libopenh264, or leave out mp4", ErrNoFFmpeg, ffmpeg)
}

// quality asks an encoder to lose next to nothing of some pixels a second. Only libx264 can do without a bit rate.
func quality(encoder string, pixelRate float64) string {
	if encoder == "libx264" {
		return "-preset veryfast -crf 12"
	}
	return fmt.Sprintf("-qmax 16 -b:v %.0f", min(max(pixelRate, 1e6), 50e6))
}

// The limits of level 5.1, in blocks of 16 × 16 pixels, from table A-1 of H.264.
const levelSide, levelFrame, levelSecond = 543, 36_864, 983_040

func mp4Doubt(src Source) (msg, hint string) {
	p := src.Page(src.Poster)
	width, height := math.Round(p.Width*src.DPI/page.PointsPerInch), math.Round(p.Height*src.DPI/page.PointsPerInch)
	across, down := math.Ceil(width/16), math.Ceil(height/16)
	if max(across, down) <= levelSide && across*down <= min(levelFrame, levelSecond/src.FPS) {
		return "", ""
	}
	// The scale at which it fits, though each side be rounded up by a block.
	scale := min((levelSide-1)/max(across, down), (math.Sqrt(min(levelFrame, levelSecond/src.FPS)*across*down)-across-down)/(across*down))
	return fmt.Sprintf("a video of %.0f × %.0f px at %g fps is past level 5.1 of H.264, where the decoder of Windows stops", width, height, src.FPS),
		fmt.Sprintf("make it at most %.0f px wide, by a lower width or dpi", math.Floor(scale*width))
}
