package report

import (
	"context"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// figureFiles returns figure.svg, and the same figure in any further formats.
func figureFiles(ctx context.Context, e *engine.Engine, r *engine.Result, view figure.View, further ...figure.Format) ([]File, notice.List, error) {
	drawn, err := figure.Draw(ctx, e, r, view)
	if err != nil {
		return nil, nil, err
	}
	var files []File
	done := map[string]bool{}
	for _, format := range append([]figure.Format{figure.SVG}, further...) {
		if done[format.Name] {
			continue
		}
		done[format.Name] = true
		var written strings.Builder
		if err := format.Write(&written, drawn, view.Page); err != nil {
			return nil, nil, err
		}
		files = append(files, ReadyFile("figure."+format.Name, written.String()))
	}
	return files, figure.Notices(drawn, further...), nil
}
