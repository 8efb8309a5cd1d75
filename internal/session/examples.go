package session

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/simulate"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/report"
)

// exampleNames are the simulations on the start page, in order. The first shows why F-MDS exists.
var exampleNames = []string{"microbiome", "hidden-difference", "three-groups", "deep-and-shallow"}

// Examples returns the simulations that open with one click.
func Examples() []simulate.Spec {
	all := simulate.All()
	examples := make([]simulate.Spec, len(exampleNames))
	for k, name := range exampleNames {
		examples[k] = all[slices.IndexFunc(all, func(spec simulate.Spec) bool { return spec.Name == name })]
	}
	return examples
}

// FillExample makes a new study of the files that the simulate command writes by default.
func FillExample(name string, record *Record, upload *Upload) error {
	at := slices.Index(exampleNames, name)
	if at < 0 {
		return fault.Usage(`There is no example called %q. Choose one of %s, or send a multipart form of "files".`, name, strings.Join(exampleNames, ", "))
	}
	example := Examples()[at]
	simulated, err := simulate.Run(name, simulate.Options{Seed: 1})
	if err != nil {
		return err
	}
	for _, file := range report.StudyFiles(simulated) {
		var content bytes.Buffer
		if err := file.Write(&content); err != nil {
			return err
		}
		if err := upload.Receive(file.Name, &content); err != nil {
			return err
		}
	}
	record.Name, record.Simulated = example.Label+" (simulated)", true
	record.Settings, err = json.Marshal(engine.Settings{Group: "group", Distance: example.Distance})
	return err
}
