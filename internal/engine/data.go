package engine

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"maps"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Data is the study after filters and the transform. Every part is in the order
// of Samples, or of Table.Features.
type Data struct {
	Samples []string
	// Table is transformed, and Abundances is the same rows and columns before
	// that. Both are nil for a study of distances or sequences.
	Table      *table.Table
	Abundances *table.Table
	Metadata   *table.Metadata
	Taxonomy   *phylo.Taxonomy
	// Tree is pruned to the table and Tips holds each feature's node in it, if the distance needs a tree.
	Tree *phylo.Tree
	Tips []int32
	// Groups is nil without a group column.
	Groups *stats.Groups

	// Distance has only a Label where the study brings its own distances.
	Distance distance.Spec
	// Input holds the distance's parameters, the fitted ones too.
	Input  distance.Input
	Fitted parameter.Values

	Notices notice.List

	// places says where the samples are in the study.
	places []int
	values *values
	// departures holds those of the notices that say what the filters left out.
	departures notice.List
	// missing counts the pairs of these samples that the study's own matrix leaves blank.
	missing int
	// samplesKey names the set of samples, and distanceKey their distances.
	samplesKey, distanceKey string
}

// Bytes counts what the data holds beside its values, which are a stage of their own.
func (d *Data) Bytes() int64 { return int64(len(d.Samples)) * int64(40+24*len(d.Metadata.Columns)) }

// Data returns the samples and values that an analysis with these settings uses.
func (e *Engine) Data(ctx context.Context, s Settings) (*Data, error) {
	_, data, err := e.ResolveData(ctx, s)
	return data, err
}

// ResolveData is Data, with the settings that it depends on resolved.
func (e *Engine) ResolveData(ctx context.Context, s Settings) (Settings, *Data, error) {
	s, notices, err := e.settleData(s)
	if err != nil {
		return s, nil, err
	}
	key := stageKey("data", s.Keep, s.Exclude, s.Selections, s.Group, s.Strata, s.Unit, valuesKey(s), s.Distance, s.Parameters)
	cached, err := stage(ctx, e, key, func(ctx context.Context) (*Data, error) { return e.prepare(ctx, s) })
	if err != nil {
		return s, nil, err
	}
	data := *cached
	data.Notices = slices.Concat(e.study.Notices, notices, cached.Notices)
	if data.values != nil {
		s.Depth = data.values.draw.Depth
	}
	return s, &data, nil
}

func valuesKey(s Settings) []any {
	key := []any{s.MinDepth, s.MinPrevalence, s.Collapse, s.Transform, s.TaxonomyAsTree, s.UnitBranches}
	if transform, _ := table.LookupTransform(s.Transform); transform.Rarefies {
		key = append(key, s.Depth, s.Seed)
	}
	return key
}

func (e *Engine) prepare(ctx context.Context, s Settings) (*Data, error) {
	metadata := e.metadata(s.Selections)
	chosen, err := e.chooseSamples(s, metadata)
	if err != nil {
		return nil, err
	}
	d := &Data{places: chosen.places, Notices: chosen.notices, departures: chosen.notices, Distance: distance.Spec{Label: "Given"}}
	if spec, ok := distance.Lookup(s.Distance); ok {
		d.Distance = spec
	}
	// Keyed by the samples themselves, so that another group column reuses the distances.
	key := stageKey("values", digest(chosen.places), valuesKey(s), d.Distance.Needs.Tree)
	if e.study.Table != nil {
		v, err := stage(ctx, e, key, func(context.Context) (*values, error) { return e.prepareValues(s, chosen, d.Distance.Needs.Tree) })
		if err != nil {
			return nil, err
		}
		d.values, d.Table, d.Abundances, d.Taxonomy, d.Tree, d.Tips = v, v.transformed, v.abundances, v.taxonomy, v.tree, v.tips
		d.Notices = slices.Concat(d.Notices, v.notices)
		d.departures = d.Notices
		places := table.Places(e.study.Samples)
		d.places = each(d.Table.Samples, func(id string) int { return places[id] })
	}
	d.Samples = table.Pick(e.study.Samples, d.places)
	d.samplesKey, d.distanceKey = digest(d.places), stageKey("distances", key, s.Distance, s.Parameters)
	d.Metadata = metadata.For(d.Samples)
	if s.Group != "" {
		d.Groups = stats.NewGroups(d.Metadata.Column(s.Group))
	}

	d.Input = distance.Input{Table: d.Table, Tree: d.Tree, Tips: d.Tips, InnerProduct: e.study.InnerProduct, Samples: d.Samples, Parameters: maps.Clone(s.Parameters)}
	if e.gappy {
		given, err := e.distances(ctx, d)
		if err != nil {
			return nil, err
		}
		d.missing = given.Missing()
	}
	if e.study.Sequences != nil {
		d.Input.Sequences = table.Pick(e.study.Sequences, d.places)
	}
	if d.Distance.Notices != nil {
		d.Notices = slices.Concat(d.Notices, d.Distance.Notices(d.Input))
	}
	return d, e.fitParameters(ctx, d)
}

// fitParameters takes from the data the distance's parameters that the user left open.
func (e *Engine) fitParameters(ctx context.Context, d *Data) (err error) {
	if d.Distance.Fit == nil || len(d.Input.Parameters) == len(d.Distance.Parameters) {
		return nil
	}
	d.Fitted, err = stage(ctx, e, stageKey("fit", d.distanceKey), func(ctx context.Context) (parameter.Values, error) {
		return d.Distance.Fit(ctx, d.Input)
	})
	maps.Copy(d.Input.Parameters, d.Fitted)
	return err
}

func digest(places []int) string {
	bytes := make([]byte, 0, 4*len(places))
	for _, place := range places {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(place))
	}
	sum := sha256.Sum256(bytes)
	return hex.EncodeToString(sum[:12])
}
