package export

import (
	"context"
	"io"

	"figgen/internal/export/pdf"
	"figgen/internal/layout/page"
)

type pdfStream struct {
	job    *job
	file   file
	writer *pdf.Writer
}

func startPDF(ctx context.Context, j *job) (stream, error) {
	// What the poster has in common with the first and last frames is taken as
	// still. A page that lacks some of it is right all the same.
	var shared [][]page.Item
	if j.Frames > 1 {
		err := j.workers.do(ctx, func() error {
			var pages []*page.Page
			for _, k := range []int{j.Poster, 0, j.Frames - 1} {
				p, err := j.vector(j.frame(k).page())
				if err != nil {
					return err
				}
				pages = append(pages, p)
			}
			shared = pages[0].Shared(pages[1:]...)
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
	return &pdfStream{j, f, pdf.NewWriter(f, j.Title, shared)}, nil
}

func (s *pdfStream) encode(f, _ *frame) (func() error, error) {
	p, err := s.job.vector(f.page())
	return func() error { return s.writer.WritePage(p) }, err
}

func (s *pdfStream) end(_ context.Context, err error) error {
	if err == nil {
		err = s.writer.Close()
	}
	return s.file.close(err)
}

func writeSheet(w io.Writer, j *job) error {
	p, err := j.vector(j.Sheet())
	if err != nil {
		return err
	}
	writer := pdf.NewWriter(w, j.Title, nil)
	if err := writer.WritePage(p); err != nil {
		return err
	}
	return writer.Close()
}
