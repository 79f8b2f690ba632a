package export

import (
	"context"
	"io"

	"figgen/internal/export/pdf"
	"figgen/internal/layout/page"
)

type pdfStream struct {
	file   file
	writer *pdf.Writer
}

func startPDF(ctx context.Context, j *job) (stream, error) {
	// What the poster has in common with the first and last frames is taken as
	// still. A page that lacks some of it is right all the same.
	var shared [][]page.Item
	if j.Frames > 1 {
		err := j.workers.do(ctx, func() error {
			shared = j.poster().Shared(j.frame(0).page(), j.frame(j.Frames-1).page())
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	f, err := j.create(j.Name + pdfSuffix)
	if err != nil {
		return nil, err
	}
	return &pdfStream{f, pdf.NewWriter(f, j.Title, shared)}, nil
}

func (s *pdfStream) encode(f, _ *frame) (func() error, error) {
	p := f.page()
	return func() error { return s.writer.WritePage(p) }, nil
}

func (s *pdfStream) end(_ context.Context, err error) error {
	if err == nil {
		err = s.writer.Close()
	}
	return s.file.close(err)
}

func writeSheet(w io.Writer, j *job) error {
	writer := pdf.NewWriter(w, j.Title, nil)
	if err := writer.WritePage(j.Sheet()); err != nil {
		return err
	}
	return writer.Close()
}
