package session

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"github.com/ordiscope/ordiscope/internal/bundle"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
)

// unpackBundle replaces an upload that is one exported bundle by the study inside it.
func (l *Library) unpackBundle(ctx context.Context, u *Upload, record *Record, claim Claim) error {
	if len(u.Files) != 1 {
		return nil
	}
	packed := u.Files[0]
	file, err := u.store.OpenFile(u.study, packed)
	if err != nil {
		return err
	}
	defer file.Close()
	const zipStart = "PK"
	start := make([]byte, len(zipStart))
	if _, _ = file.ReadAt(start, 0); string(start) != zipStart {
		return nil
	}
	claim.growth = headroom.Doubling
	err = l.queue.Do(ctx, claim, func(ctx context.Context, _ func()) error {
		contents, err := bundle.Open(headroom.Stoppable(ctx, file), packed.Size, u.limits)
		if contents != nil {
			err = u.receiveContents(record, contents)
		}
		return cmp.Or(ctx.Err(), err)
	})
	if errors.Is(err, headroom.ErrNone) {
		return l.filesTooLarge([]File{packed})
	}
	return fault.InFile(packed.Name, err)
}

func (u *Upload) receiveContents(record *Record, contents *bundle.Contents) (err error) {
	u.Files = nil
	for k, file := range contents.Files {
		if err := intake.CheckOptions(file.Options); err != nil {
			return err
		}
		if err := u.receiveOpened(file.Name, file.Open); err != nil {
			return err
		}
		u.Files[k].Options = file.Options
	}
	if record.Name == "" {
		record.Name, _ = CheckName(contents.Name) // without one, the study is named as any other
	}
	record.Simulated, record.PrefersCounts = contents.Simulated, contents.PrefersCounts
	record.Fresh = false
	if record.Opening, err = checkedOpening(contents.Settings, contents.View); err != nil {
		return err
	}
	if contents.Panels != nil {
		if err := record.SetPanels(contents.Panels); err != nil {
			return err
		}
	}
	for _, view := range contents.Views {
		opening, err := checkedOpening(view.Settings, view.View)
		if err == nil {
			err = record.SaveView(view.Name, opening)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func checkedOpening(settings, view json.RawMessage) (Opening, error) {
	opening := Opening{Settings: settings, View: view}
	if _, _, err := opening.Decode(); err != nil {
		return opening, fault.Input("newer-format", "The bundle has settings that this version cannot read (%v). Update Ordiscope, or unzip the bundle and add its input files.", err)
	}
	return opening, nil
}
