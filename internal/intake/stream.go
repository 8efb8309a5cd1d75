package intake

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// stream is a run of bytes that can be read again: a file, or something packed in one.
type stream struct {
	open func() (io.Reader, error)
	// at and size are set where the bytes can be read in any order.
	at   io.ReaderAt
	size int64
}

func randomStream(at io.ReaderAt, size int64) stream {
	return stream{at: at, size: size, open: func() (io.Reader, error) { return io.NewSectionReader(at, 0, size), nil }}
}

// head returns the first bytes, by which a format is known.
func (s stream) head() ([]byte, error) {
	r, err := s.open()
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, 2048))
}

// random returns the stream in a form that can be read in any order. A packed
// one is measured first, so that no memory is taken for one past the limit.
func (s stream) random() (stream, error) {
	if s.at != nil {
		return s, nil
	}
	r, err := s.open()
	if err == nil && s.size == 0 {
		if s.size, err = io.Copy(io.Discard, r); err == nil {
			r, err = s.open()
		}
	}
	if err != nil {
		return s, err
	}
	// The size that an archive states is only a claim, so memory follows the bytes.
	content, err := io.ReadAll(r)
	file, _ := FromBytes("", content).Open()
	return randomStream(file, int64(len(content))), err
}

// watched is a source that stops when its context does, and reports progress.
type watched struct {
	File
	ctx   context.Context
	stage string
	size  int64
}

func watch(ctx context.Context, source Source, file File) *watched {
	return &watched{File: file, ctx: ctx, stage: "Reading " + path.Base(source.Name), size: source.Size}
}

func (w *watched) ReadAt(p []byte, offset int64) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	if len(p) >= 32<<10 {
		task.Report(w.ctx, w.stage, float64(offset)/float64(max(w.size, 1)))
	}
	return w.File.ReadAt(p, offset)
}

// unpacking is a decompressor's output: bounded, and with errors in the user's words.
type unpacking struct {
	io.Reader
	ctx    context.Context
	format string
	limits limits.Limits
	read   int64
}

func (u *unpacking) Read(p []byte) (int, error) {
	if err := u.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := u.Reader.Read(p)
	if u.read += int64(n); u.read > u.limits.FileBytes {
		return 0, formats.TooLarge(u.limits)
	}
	if err == io.EOF {
		return n, err
	}
	return n, damaged(u.format, err)
}

// damaged words a library's complaint about a container. Other errors pass through.
func damaged(format string, err error) error {
	_, ours := fault.As(err)
	_, disk := errors.AsType[*fs.PathError](err)
	if err == nil || ours || disk || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return fault.Input("This %s file is damaged or was cut short (%v). Download or export it again.", format, err)
}
