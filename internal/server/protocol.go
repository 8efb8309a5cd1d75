package server

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/agreement"
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/mapping"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// The stream's messages. A run is answered by "queued", "progress", "setup", "iterations" and binary
// frames, and ends with one "result" or one "error" unless it is cancelled. A frame's row comes
// before the frame, and the last frame is the finished map. Frames may be thinned; rows never are.

// command is what the browser sends: "run", which cancels the run before, or "cancel", which gets no answer.
type command struct {
	header
	Settings engine.Settings `json:"settings"`
}

type header struct {
	Type string `json:"type"`
	// ID is counted up by the browser, and every answer to a run carries it.
	ID uint32 `json:"id"`
}

type queuedMessage struct {
	header
	Place int `json:"place"`
}

type progressMessage struct {
	header
	Stage string `json:"stage"`
	// Done runs from 0 to 1, and is below 0 where it is not known.
	Done float64 `json:"done"`
}

type setupMessage struct {
	header
	Settings engine.Settings  `json:"settings"`
	Method   ordination.Spec  `json:"method"`
	Distance distance.Spec    `json:"distance"`
	Fitted   parameter.Values `json:"fitted,omitempty"`
	DataTest *stats.Permanova `json:"data_test,omitempty"`
	PCoATest *stats.Permanova `json:"pcoa_test,omitempty"`
	Notices  notice.List      `json:"notices"`
	// NoticeDetails holds the same notices with their codes and fixes.
	NoticeDetails []notice.Message `json:"notice_details"`
	Data          *setupData       `json:"data,omitempty"`
}

// setupData is the bulky part of a setup, which moving λ does not change. It is left out
// where it equals the last one on the connection.
type setupData struct {
	Samples  []string       `json:"samples"`
	Features int            `json:"features"`
	Groups   *groupsJSON    `json:"groups,omitempty"`
	Metadata []valuesJSON   `json:"metadata"`
	PCoA     ordination.Map `json:"pcoa,omitempty"`
}

type groupsJSON struct {
	Column string   `json:"column"`
	Names  []string `json:"names"`
	Of     []int    `json:"of"`
	Sizes  []int    `json:"sizes"`
}

type valuesJSON struct {
	Name    string   `json:"name"`
	Numeric bool     `json:"numeric"`
	Values  []string `json:"values"`
}

type iterationsMessage struct {
	header
	Rows []iterationRow `json:"rows"`
}

type iterationRow struct {
	// Phase is "start" for the map that a method begins from, which is sent only if it has to be computed.
	Phase     string  `json:"phase" choices:"start,main"`
	Iteration int     `json:"iteration"`
	Stress1   float64 `json:"stress1"`
	// Loss is what the method minimises: for NMDS, Kruskal's stress.
	Loss float64 `json:"loss"`
	P    float64 `json:"p,omitempty"`
}

type resultMessage struct {
	header
	Iterations int                  `json:"iterations"`
	Converged  bool                 `json:"converged"`
	Stress     float64              `json:"stress"`
	Stress1    float64              `json:"stress1"`
	Pearson    float64              `json:"pearson"`
	MapTest    *stats.Permanova     `json:"map_test,omitempty"`
	Ellipses   []stats.Ellipse      `json:"ellipses"`
	Verdict    agreement.Verdict    `json:"verdict"`
	FMDS       *ordination.FMDSFit  `json:"fmds,omitempty"`
	Spectrum   *ordination.Spectrum `json:"spectrum,omitempty"`
	Search     *ordination.Search   `json:"search,omitempty"`
	Notices    notice.List          `json:"notices"`
	// NoticeDetails holds the same notices with their codes and fixes.
	NoticeDetails []notice.Message `json:"notice_details"`
}

type errorMessage struct {
	header
	*problem
}

func newSetupMessage(run uint32, setup *engine.Setup) setupMessage {
	return setupMessage{
		header: header{"setup", run}, Settings: setup.Settings, Method: setup.Method, Distance: setup.Distance, Fitted: setup.Fitted,
		DataTest: setup.Tests.Focal, PCoATest: setup.PCoATest, Notices: orEmpty(setup.Notices), NoticeDetails: setup.Notices.Details(),
	}
}

func newSetupData(setup *engine.Setup) *setupData {
	data := &setupData{Samples: setup.Samples, Metadata: []valuesJSON{}, PCoA: setup.PCoA}
	if setup.Table != nil {
		data.Features = len(setup.Table.Features)
	}
	if groups := setup.Groups; groups != nil {
		data.Groups = &groupsJSON{Column: groups.Column, Names: groups.Names, Of: groups.Of, Sizes: groups.Sizes}
	}
	for _, column := range setup.Metadata.Columns {
		data.Metadata = append(data.Metadata, valuesJSON{Name: column.Name, Numeric: column.Numeric(), Values: column.Text})
	}
	return data
}

func newResultMessage(run uint32, result *engine.Result) resultMessage {
	fit := result.Fit
	return resultMessage{
		header: header{"result", run}, Iterations: fit.Iterations, Converged: fit.Converged, Stress: fit.Loss,
		Stress1: result.Stress1, Pearson: result.Pearson, MapTest: result.MapTest, Ellipses: orEmpty(result.Ellipses),
		Verdict: result.Overall, FMDS: fit.FMDS, Spectrum: result.AxisSpectrum(), Search: fit.Search,
		Notices: orEmpty(result.Notices), NoticeDetails: result.Notices.Details(),
	}
}

// appendFrame encodes a frame: five little-endian uint32, then float32 coordinates axis by axis.
func appendFrame(out []byte, run uint32, frame mapping.Frame) []byte {
	phase := uint32(0)
	if frame.Phase == mapping.PhaseMain {
		phase = 1
	}
	for _, word := range []uint32{run, phase, uint32(frame.Number), uint32(frame.Map.Len()), uint32(len(frame.Map))} {
		out = binary.LittleEndian.AppendUint32(out, word)
	}
	for _, axis := range frame.Map {
		for _, value := range axis {
			out = binary.LittleEndian.AppendUint32(out, math.Float32bits(float32(value)))
		}
	}
	return out
}

// leadingID finds the id of a command that is cut short or otherwise unreadable, or gives 0.
func leadingID(text []byte) (id uint32) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	key, err := decoder.Token()
	for err == nil && key != "id" {
		if key, err = decoder.Token(); err == nil && key != "id" {
			err = decoder.Decode(new(json.RawMessage))
		}
	}
	if err == nil && decoder.Decode(&id) != nil {
		return 0
	}
	return id
}
