package png

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
)

// painter fills polygons, to which it reduces every item.
type painter struct {
	picture *image.RGBA
	// scale is pixels to a point.
	scale      float64
	clip       scene.Rect
	rasterizer vector.Rasterizer
	coverage   []uint8
}

func (p *painter) layer(layer scene.Layer) error {
	size := p.picture.Bounds().Size()
	p.clip = scene.Rect{Max: scene.Point{X: float64(size.X) / p.scale, Y: float64(size.Y) / p.scale}}
	if layer.Clip != nil {
		p.clip = *layer.Clip
	}
	for item := range layer.Leaves() {
		switch item := item.(type) {
		case scene.Path:
			p.path(item)
		case scene.Ellipse:
			p.path(scene.Path{Points: item.Outline(p.tolerance()), Closed: true, Style: item.Style})
		case scene.Text:
			outlines, err := letters(item)
			if err != nil {
				return err
			}
			p.fill(outlines, item.Colour, 1)
		}
	}
	return nil
}

// tolerance is how far a polygon may stray from its curve, in points.
func (p *painter) tolerance() float64 { return 0.03 / p.scale }

func (p *painter) path(path scene.Path) {
	if path.Fill != "" {
		p.fill([][]scene.Point{path.Points}, path.Fill, scene.Opacity(path.FillOpacity))
	}
	if path.Stroke != "" {
		p.fill(stroke(path, p.tolerance()), path.Stroke, scene.Opacity(path.StrokeOpacity))
	}
}

// fill paints what the polygons wind round, touching only the pixels near them.
func (p *painter) fill(polygons [][]scene.Point, colour string, opacity float64) {
	area := p.pixelsUnder(polygons)
	if area.Empty() {
		return
	}
	p.rasterizer.Reset(area.Dx(), area.Dy())
	p.rasterizer.DrawOp = draw.Src
	for _, polygon := range polygons {
		for k, point := range clipped(polygon, p.clip) {
			x, y := float32(point.X*p.scale-float64(area.Min.X)), float32(point.Y*p.scale-float64(area.Min.Y))
			if k == 0 {
				p.rasterizer.MoveTo(x, y)
			} else {
				p.rasterizer.LineTo(x, y)
			}
		}
		p.rasterizer.ClosePath()
	}
	if pixels := area.Dx() * area.Dy(); len(p.coverage) < pixels {
		p.coverage = make([]uint8, pixels)
	}
	mask := &image.Alpha{Pix: p.coverage[:area.Dx()*area.Dy()], Stride: area.Dx(), Rect: p.rasterizer.Bounds()}
	p.rasterizer.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	r, g, b := scene.RGB(colour)
	ink := image.NewUniform(color.NRGBA{r, g, b, uint8(math.Round(255 * opacity))})
	draw.DrawMask(p.picture, area, ink, image.Point{}, mask, image.Point{}, draw.Over)
}

func (p *painter) pixelsUnder(polygons [][]scene.Point) image.Rectangle {
	if len(polygons) == 0 {
		return image.Rectangle{}
	}
	bounds := scene.Around(polygons[0][0], 0)
	for _, polygon := range polygons {
		for _, point := range polygon {
			bounds = bounds.Including(point)
		}
	}
	low, high := p.clip.Nearest(bounds.Min), p.clip.Nearest(bounds.Max)
	return image.Rect(int(low.X*p.scale), int(low.Y*p.scale), int(math.Ceil(high.X*p.scale)), int(math.Ceil(high.Y*p.scale)))
}
