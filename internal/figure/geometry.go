package figure

import (
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/ordination"
)

// Camera is where a map of three axes is seen from, in degrees. At zero the first
// axis points right, the second up and the third at the viewer. Yaw brings the near
// side to the right, and pitch then brings it down. There is no perspective.
type Camera struct {
	Yaw   float64 `json:"yaw"`
	Pitch float64 `json:"pitch"`
}

// DefaultCamera shows all three axes.
var DefaultCamera = Camera{Yaw: -30, Pitch: 20}

// Window is a rectangle of the projected map, in the map's units with y upwards.
// A panel shows it centred, as large as fits with equal units on both axes.
type Window struct {
	// X and Y are the centre.
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// projectPoint takes a point or a direction of the map to the picture: x to the
// right, y upwards, and depth towards the viewer. The page does the same.
func (v View) projectPoint(point []float64) (x, y, depth float64) {
	x, y = negatedIf(v.FlipX, point[0]), negatedIf(v.FlipY, point[1])
	if len(point) > 2 {
		camera := DefaultCamera
		if v.Camera != nil {
			camera = *v.Camera
		}
		depth, x = turn(negatedIf(v.FlipZ, point[2]), x, camera.Yaw)
		y, depth = turn(y, depth, camera.Pitch)
	}
	x, y = turn(x, y, v.Rotation)
	return x, y, depth
}

// project returns every sample's x, y and depth.
func (v View) project(z ordination.Map) ordination.Map {
	seen := ordination.NewMap(z.Len(), 3)
	point := make([]float64, min(len(z), 3))
	for i := range z.Len() {
		for k := range point {
			point[k] = z[k][i]
		}
		seen[0][i], seen[1][i], seen[2][i] = v.projectPoint(point)
	}
	return seen
}

// turn rotates (a, b) from a's axis towards b's.
func turn(a, b, degrees float64) (float64, float64) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return a*cos - b*sin, a*sin + b*cos
}

func negatedIf(negate bool, value float64) float64 {
	if negate {
		return -value
	}
	return value
}
