//go:build js

// Figgen-engine is figgen in a browser: it gives the preview's answers to the page of
// a site. `make engine` builds it, and internal/site/web/worker.js runs it.
package main

import (
	"context"
	"errors"
	"runtime/debug"
	"syscall/js"

	"figgen/internal/preview"
)

var errNotPublished = errors.New("this site holds only the data files that the scene came with")

func main() {
	// The collector has no core of its own here, so it runs seldom until the heap is large.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(256 << 20)
	shelf := preview.NewShelf()

	// put(path, text, [[path, bytes], …]) adds a scene with its data, or replaces it.
	js.Global().Set("put", js.FuncOf(func(_ js.Value, args []js.Value) any {
		data := map[string][]byte{}
		for i := range args[2].Length() {
			file := args[2].Index(i)
			content := make([]byte, file.Index(1).Length())
			js.CopyBytesToGo(content, file.Index(1))
			data[file.Index(0).String()] = content
		}
		shelf.Put(args[0].String(), []byte(args[1].String()), func(path string) ([]byte, error) {
			if content, ok := data[path]; ok {
				return content, nil
			}
			return nil, errNotPublished
		})
		return nil
	}))

	// ask(address, reply) calls reply(status, disposition, bytes) with the answer of a route.
	js.Global().Set("ask", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go func() { // a call from JavaScript must not wait
			answer := shelf.Ask(context.Background(), args[0].String())
			body := js.Global().Get("Uint8Array").New(answer.Len())
			js.CopyBytesToJS(body, answer.Bytes())
			args[1].Invoke(answer.Status, answer.Header().Get("Content-Disposition"), body)
		}()
		return nil
	}))
	select {}
}
