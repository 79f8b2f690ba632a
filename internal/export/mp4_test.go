//go:build unix

package export_test

import (
	"bytes"
	"errors"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
)

// standIn puts a script in ffmpeg's place. It finds the name of the video in $video.
func standIn(t *testing.T, script string) (temporary string) {
	t.Helper()
	dir, temporary := t.TempDir(), t.TempDir()
	script = "#!/bin/sh\nfor video; do :; done\nvideo=${video#file:}\n" +
		`[ "$video" = -encoders ] && exec printf ' V....D %s  an encoder\n' ${ENCODERS:-libx264}` + "\n" + script
	if err := os.WriteFile(filepath.Join(dir, "ffmpeg"), []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	t.Setenv("TMPDIR", temporary)
	return temporary
}

func TestFFmpegGetsEveryFrameInOrder(t *testing.T) {
	standIn(t, `cat >"$video"`)
	src := source("a", 4)
	src.DPI, src.FPS, src.Hold, src.Playback = 47.5, 2, 1, "bounce" // 95 × 71 pixels
	files := exporttest.Write(t, src, 3, "png", "mp4")
	var want []byte
	for _, k := range []int{0, 1, 2, 3, 3, 3, 2, 1} {
		frame := exporttest.Frame(t, files, "a", k)
		for i := range 96 * 72 {
			c := color.RGBAModel.Convert(frame.At(min(i%96, 94), min(i/96, 70))).(color.RGBA)
			want = append(want, c.R, c.G, c.B)
		}
	}
	if got := files["a.mp4"].Data; !bytes.Equal(got, want) {
		t.Errorf("ffmpeg got %d bytes, which are not the %d of the frames", len(got), len(want))
	}
}

func TestFFmpegFails(t *testing.T) {
	for script, want := range map[string]string{
		"echo Unknown encoder >&2; exit 3":     "exit status 3\n  ffmpeg: Unknown encoder\n  hint:",
		`cat >"$video"; echo Full >&2; exit 1`: "ffmpeg: Full",
		"exit 0":                               "stopped reading",
		"cat >/dev/null":                       "wrote no video",
	} {
		t.Run(want, func(t *testing.T) {
			temporary := standIn(t, script)
			_, err := exporttest.TryWrite(t, source("a", 5), 2, "mp4")
			if left, _ := os.ReadDir(temporary); err == nil || !strings.Contains(err.Error(), want) || len(left) > 0 {
				t.Errorf("the error is %v, and %v is left", err, left)
			}
		})
	}
}

func TestTheEncoderIsOneThatFFmpegHas(t *testing.T) {
	for listed, want := range map[string]string{
		"libopenh264 libx264 libx264rgb": "libx264", "h264_nvenc libopenh264": "libopenh264",
		"h264_mf h264_nvenc": "h264_mf", "mpeg4 libx264rgb h264_nvenc": "",
	} {
		t.Run(listed, func(t *testing.T) {
			t.Setenv("ENCODERS", listed)
			standIn(t, `cat >/dev/null; case "$*" in *"v h264_nvenc"*) exit 1;; *-) ;; *) echo "$@" >"$video";; esac`)
			files, err := exporttest.TryWrite(t, source("a", 2), 1, "mp4")
			if errors.Is(err, export.ErrNoFFmpeg) != (want == "") || want != "" && (err != nil || !strings.Contains(string(files["a.mp4"].Data), "-c:v "+want+" ")) {
				t.Errorf("got the error %v, want the encoder %q", err, want)
			}
		})
	}
}

func TestOnlyAnAnimationNeedsFFmpeg(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, _, err := export.Plan(source("a", 2), []string{"mp4"}); !errors.Is(err, export.ErrNoFFmpeg) {
		t.Errorf("an animation gives %v", err)
	}
	if _, skipped, err := export.Plan(source("a", 0), []string{"mp4"}); err != nil || len(skipped) != 1 {
		t.Errorf("a still skips %v, with the error %v", skipped, err)
	}
}
