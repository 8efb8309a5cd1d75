package ordination

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// A sample tries hopSites other places, and takes hopSteps from each.
const hopSites, hopSteps = 10, 4

// settle descends, and then lets samples hop for as long as that helps. Most
// local minima are a few samples caught on the wrong side of the rest.
func (s search) settle(ctx context.Context, start Map, visit visitor) (minimum, error) {
	end, err := s.descend(ctx, start, visit)
	for err == nil && s.starts() > 1 && s.Distances.N <= sideBySideSamples {
		targets := s.Distances
		if s.disparities != nil {
			if targets, err = s.disparities(ctx, end.z); err != nil {
				break
			}
		}
		hopped, moved := hop(end.z, targets, s.weights)
		if !moved {
			break
		}
		var next minimum
		if next, err = s.descend(ctx, hopped, func(Map, float64) {}); err != nil || !s.improves(next, end) {
			break
		}
		end = next
		visit(end.z, end.loss)
	}
	return end, err
}

// hop moves each sample in turn to a better place, if it finds one while the others stay.
func hop(z Map, targets, weights *triangle.Matrix) (hopped Map, moved bool) {
	points, springs := z.points(), make([]spring, 0, z.Len())
	hopped = z.Clone()
	for i := range points {
		springs = springs[:0]
		for j, other := range points {
			weight := 1.0
			if weights != nil {
				weight = weights.At(i, j)
			}
			if j != i && weight > 0 {
				springs = append(springs, spring{other, targets.At(i, j), weight})
			}
		}
		least, _ := pullOn(points[i], springs)
		for _, site := range evenlySpaced(len(springs), hopSites) {
			at := springs[site].anchor
			for range hopSteps {
				_, at = pullOn(at, springs)
			}
			if stress, _ := pullOn(at, springs); stress < least*(1-1e-6) {
				points[i], least, moved = at, stress, true
			}
		}
		hopped.set(i, points[i])
	}
	hopped.Centre()
	return hopped, moved
}

// spring is one term w (d − r)² of a sample's stress.
type spring struct {
	anchor         point
	length, weight float64
}

// pullOn returns the stress of one point, and its Guttman transform.
func pullOn(p point, springs []spring) (stress float64, next point) {
	total := 0.0
	for _, s := range springs {
		gap := p.minus(s.anchor)
		r := math.Sqrt(gap.square())
		stress, total, next = stress+s.weight*(s.length-r)*(s.length-r), total+s.weight, next.plus(s.weight, s.anchor)
		if r > 0 {
			next = next.plus(s.weight*s.length/r, gap)
		}
	}
	return stress, point{}.plus(1/total, next)
}
