package agreement

import (
	"fmt"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/mapping"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Verdict says in plain words whether the map agrees with the test.
type Verdict struct {
	// Kind is "agrees", "understates", "overstates" or "untested".
	Kind     string `json:"kind"`
	Headline string `json:"headline"`
	Detail   string `json:"detail"`
	// Figures gives the map's p and R² beside the data's.
	Figures string `json:"figures,omitempty"`
	// Contradicted lists the pairs of groups that differ at p ≤ 0.05 in just one of the data and the map.
	Contradicted []stats.Pair `json:"contradicted,omitempty"`
	// Remedy says what would make the map agree.
	Remedy *notice.Message `json:"remedy,omitempty"`
	// OfferEffectSize says that λ has nothing to correct, though the map's R² is not the data's.
	OfferEffectSize bool `json:"offer_effect_size,omitempty"`
}

// The values of Verdict.Kind.
const (
	VerdictUntested    = "untested"
	VerdictAgrees      = "agrees"
	VerdictUnderstates = "understates"
	VerdictOverstates  = "overstates"
)

const (
	// closeEffect is the ratio within which two R² are the same, and negligibleLambda a pull that moves nothing.
	closeEffect      = 1.02
	negligibleLambda = 5e-4
)

// PlainMap is what is said of an F-MDS map that is Unmoved.
const PlainMap = "This is the plain metric map: no label moved a point."

// Unmoved reports an F-MDS map whose λ or λ* is 0.
func (r *Result) Unmoved() bool {
	return r.Fit.FMDS != nil && min(r.Fit.FMDS.Lambda, r.Fit.FMDS.LambdaNeeded) < negligibleLambda
}

func (r *Result) judgeOverall() (verdict Verdict) {
	switch {
	case !r.Model.HasTerms():
		return Verdict{Kind: VerdictUntested, Headline: "No groups to test.", Detail: "Choose a column to group by, and the map will be checked against PERMANOVA on the full data."}
	case r.MapTest == nil:
		return Verdict{Kind: VerdictUntested, Headline: "Not tested.", Detail: "PERMANOVA needs every distance, and some are missing."}
	case r.Mapping.Match == mapping.MatchEffectSize:
		verdict = r.judgeEffectSize()
	default:
		verdict = r.judgeSignificance()
	}
	verdict.Figures = fmt.Sprintf("On the map R² = %.3f, p = %s; in the full data R² = %.3f, p = %s.", r.MapTest.R2, stats.FormatP(r.MapTest.P), r.DataTest.R2, stats.FormatP(r.DataTest.P))
	if r.Unmoved() {
		verdict.Detail += " " + PlainMap
	}
	if verdict.Kind != VerdictAgrees {
		verdict.Remedy = r.remedy()
		return verdict
	}
	verdict.OfferEffectSize = r.Unmoved() && r.Fit.FMDS.LambdaNeeded < negligibleLambda && !sameEffect(r.MapTest.R2, r.DataTest.R2)
	if r.PCoATest != nil && r.Mapping.Method != mapping.MethodPCoA && r.Mapping.Match != mapping.MatchEffectSize && stats.FormatP(r.PCoATest.P) != stats.FormatP(r.MapTest.P) {
		verdict.Detail += " PCoA would show p = " + stats.FormatP(r.PCoATest.P) + "."
	}
	return verdict
}

func (r *Result) judgeSignificance() Verdict {
	const level = stats.ConventionalLevel
	agrees := func(detail string) Verdict {
		return Verdict{Kind: VerdictAgrees, Headline: "The map agrees with the test.", Detail: detail}
	}
	data, onMap := r.DataTest.P, r.MapTest.P
	low, high := min(data, onMap), max(data, onMap)
	switch fmds := r.Fit.FMDS; {
	case high <= r.Tests.Model.Focal.SmallestP:
		return agrees("Both have the smallest possible p, so the permutations cannot tell the two apart: compare their R².")
	case stats.FormatP(onMap) == stats.FormatP(data):
		return agrees("Both give p = " + stats.FormatP(data) + ".")
	case high <= ordination.CloseRatio*low && !ordination.Contradicts(data, onMap):
		return agrees("Their p-values are nearly the same.")
	case high <= ordination.ClearP:
		return agrees("The map and the full data both show a clear difference.")
	case low >= ordination.EmptyP:
		return agrees("Neither the map nor the full data shows a difference.")
	case fmds != nil && fmds.Bounds == nil && r.Fit.Converged && fmds.Lambda >= fmds.LambdaNeeded:
		return agrees("With so few distinct permutations their p-values can come no closer.")
	case onMap > level && data <= level:
		return Verdict{Kind: VerdictUnderstates, Headline: "The map understates the difference.", Detail: "It hides one that the full data show."}
	case onMap <= level && data > level:
		return Verdict{Kind: VerdictOverstates, Headline: "The map overstates the difference.", Detail: "It shows one that is not clear in the full data."}
	}
	both := "Neither shows a clear difference."
	if data <= level {
		both = "Both show a difference."
	}
	if onMap > data {
		return Verdict{Kind: VerdictUnderstates, Headline: "The map shows weaker evidence than the data hold.", Detail: both}
	}
	return Verdict{Kind: VerdictOverstates, Headline: "The map shows stronger evidence than the data hold.", Detail: both}
}

func (r *Result) judgeEffectSize() Verdict {
	shares := fmt.Sprintf("The effect explains %.1f%% of the map, and %.1f%% of the full data.", 100*r.MapTest.R2, 100*r.DataTest.R2)
	switch {
	case sameEffect(r.MapTest.R2, r.DataTest.R2):
		return Verdict{Kind: VerdictAgrees, Headline: "The map agrees with the test's effect size.", Detail: shares + " The p-values need not match."}
	case r.MapTest.R2 < r.DataTest.R2:
		return Verdict{Kind: VerdictUnderstates, Headline: "The map understates the effect size.", Detail: shares}
	}
	return Verdict{Kind: VerdictOverstates, Headline: "The map overstates the effect size.", Detail: shares}
}

// remedy is nil where no setting would help.
func (r *Result) remedy() *notice.Message {
	auto := notice.Change("lambda", "auto").Button("Use the λ that is needed")
	switch fmds := r.Fit.FMDS; {
	case r.Mapping.Solver == mapping.SolverStochastic || fmds != nil && fmds.Lambda >= fmds.LambdaNeeded:
		return nil
	case fmds == nil:
		return new(notice.New("use-fmds", "F-MDS can make the map agree%v.", notice.Change("method", mapping.MethodFMDS).Button("Draw it with F-MDS")))
	case fmds.LambdaNeeded > 1:
		return new(notice.New("raise-lambda", "Set λ to auto to make the map agree%v.", auto))
	default:
		return new(notice.New("raise-lambda", "Raise λ to %.2g to make the map agree%v.", roundUp(fmds.LambdaNeeded), auto))
	}
}

// roundUp keeps two significant digits of a positive number.
func roundUp(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-1)
	return math.Ceil(x/unit) * unit
}

func sameEffect(a, b float64) bool { return max(a, b) <= closeEffect*min(a, b)+1e-6 }
