// Package setting reads the declarations of settings from struct tags, so that
// a setting's flag, check, help and schema all come from its one field:
//
//	Depth int `json:"depth,omitempty" label:"depth" help:"Rarefy to {N} reads."`
//
// The flag is the JSON key with hyphens, unless a flag tag names it or is "-".
// In help, braces mark the name of the flag's value. label names the setting in
// messages, section files it in --help, choices lists the values that it takes,
// and most bounds a number. A zero value means the default.
package setting

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Setting is one field of a struct of settings.
type Setting struct {
	Key, Flag, Label, Help, Section string
	Choices                         []string
	Most                            float64
	// Value points to the field.
	Value any
}

// Registered is a struct some of whose choices come from a registry.
type Registered interface {
	// Registered returns the choices by JSON key.
	Registered() map[string][]string
}

// Of returns the settings of the struct that settings points to, with those of
// the structs that it embeds, which hand down their section.
func Of(settings any) []Setting { return fields(reflect.ValueOf(settings).Elem(), "") }

func fields(value reflect.Value, section string) (all []Setting) {
	var registered map[string][]string
	if r, ok := value.Interface().(Registered); ok {
		registered = r.Registered()
	}
	for field, inner := range value.Fields() {
		section := cmp.Or(field.Tag.Get("section"), section)
		if field.Anonymous {
			all = append(all, fields(inner, section)...)
			continue
		}
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		s := Setting{
			Key: key, Flag: cmp.Or(field.Tag.Get("flag"), strings.ReplaceAll(key, "_", "-")), Section: section,
			Label: cmp.Or(field.Tag.Get("label"), key), Help: field.Tag.Get("help"), Choices: registered[key], Value: inner.Addr().Interface(),
		}
		if s.Flag == "-" {
			s.Flag = ""
		}
		if choices := field.Tag.Get("choices"); choices != "" {
			s.Choices = strings.Split(choices, ",")
		}
		s.Most, _ = strconv.ParseFloat(field.Tag.Get("most"), 64) // 0 for no bound
		all = append(all, s)
	}
	return all
}

// Check refuses a value that is not among the choices, and a number that is negative or too large.
func (s Setting) Check() error {
	var given []string
	number := 0.0
	switch value := s.Value.(type) {
	case *[]string:
		given = *value
	case *string:
		given = s.Texts()
	case *int:
		given, number = s.Texts(), float64(*value)
	case *float64:
		number = *value
	}
	refuse := func(value any, advice string) error {
		return fault.Usage("bad-option", "The %s%v cannot be %v. %s.", s.Label, notice.Setting(s.Flag), value, advice)
	}
	for _, text := range given {
		if s.Choices != nil && !slices.Contains(s.Choices, text) {
			return refuse(strconv.Quote(text), "Choose "+notice.Joined(s.Choices, "or"))
		}
	}
	switch {
	case !(number >= 0) || math.IsInf(number, 0):
		return refuse(number, "Give a positive number")
	case s.Most > 0 && number > s.Most:
		return refuse(number, fmt.Sprintf("Give at most %g", s.Most))
	}
	return nil
}

// Texts returns the values of the flags that give the setting its value: none for
// the default, "true" for a switch, and several for a flag that is repeated.
func (s Setting) Texts() (texts []string) {
	if field := reflect.ValueOf(s.Value).Elem(); field.IsZero() || field.Kind() == reflect.Slice && field.Len() == 0 {
		return nil
	}
	switch value := s.Value.(type) {
	case *float64:
		return []string{strconv.FormatFloat(*value, 'f', -1, 64)}
	case **float64:
		return []string{strconv.FormatFloat(**value, 'f', -1, 64)}
	case **uint64:
		return []string{strconv.FormatUint(**value, 10)}
	case *[]string:
		return []string{notice.ListValue(*value)}
	case *[]int:
		return []string{strings.Join(strings.Fields(strings.Trim(fmt.Sprint(*value), "[]")), ",")}
	case *map[string][]string:
		for _, name := range slices.Sorted(maps.Keys(*value)) {
			texts = append(texts, notice.ListItem(name, "=")+"="+notice.ListValue((*value)[name]))
		}
		return texts
	}
	return []string{fmt.Sprint(reflect.ValueOf(s.Value).Elem())}
}

// Flags returns the arguments that give the setting its value, each one whole
// ("--group=body-site") and not yet quoted for a shell.
func (s Setting) Flags() (flags []string) {
	if s.Flag == "" {
		return nil
	}
	for _, text := range s.Texts() {
		if _, isSwitch := s.Value.(*bool); isSwitch {
			flags = append(flags, "--"+s.Flag)
		} else {
			flags = append(flags, "--"+s.Flag+"="+text)
		}
	}
	return flags
}
