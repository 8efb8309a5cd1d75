package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Ellipse is a contour drawn round a group on a map.
type Ellipse struct {
	Group  string     `json:"group"`
	Level  float64    `json:"level"`
	Centre [2]float64 `json:"centre"`
	// Radii are the major and the minor one.
	Radii [2]float64 `json:"radii"`
	// Angle is the major axis's, anticlockwise from the first axis, in (−π/2, π/2].
	Angle float64 `json:"angle"`
}

// flatness is the ratio of variances below which points lie on a line.
const flatness = 1e-12

// NewEllipse returns the contour that holds a share level of the normal
// distribution with the points' mean and sample covariance: its radii are
// sqrt(eigenvalue × −2 ln(1 − level)). It needs three points that are not on a line.
func NewEllipse(x, y []float64, level float64) (Ellipse, bool) {
	return covarianceEllipse(x, y, level, -2*math.Log1p(-level))
}

// MeanEllipse returns Hotelling's confidence region for the points' mean.
func MeanEllipse(x, y []float64, level float64) (Ellipse, bool) {
	// T²/n, by the closed form of the quantile of F with 2 and n−2 degrees of freedom.
	n := float64(len(x))
	return covarianceEllipse(x, y, level, (n-1)/n*(math.Pow(1-level, -2/(n-2))-1))
}

func covarianceEllipse(x, y []float64, level, scale float64) (Ellipse, bool) {
	if len(x) < 3 || !(level > 0 && level < 1) {
		return Ellipse{}, false
	}
	xx, yy, xy := stat.Variance(x, nil), stat.Variance(y, nil), stat.Covariance(x, y, nil)
	middle, gap := (xx+yy)/2, math.Hypot((xx-yy)/2, xy)
	major, minor := middle+gap, middle-gap
	if !(minor > flatness*major) {
		return Ellipse{}, false
	}
	return Ellipse{
		Level:  level,
		Centre: [2]float64{stat.Mean(x, nil), stat.Mean(y, nil)},
		Radii:  [2]float64{math.Sqrt(major * scale), math.Sqrt(minor * scale)},
		Angle:  math.Atan2(2*xy, xx-yy) / 2,
	}, true
}
