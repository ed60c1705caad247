package graphs

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/hdc/hdc/formats/internal/tables"
)

// isLagKey finds the key that gives weights their memory.
func (r *graphMLReader) isLagKey(key xml.StartElement) bool {
	return r.Wanted == WeightsRequired && attribute(key, "attr.name") == lagAttribute
}

func (r *graphMLReader) declareLagKey(key xml.StartElement) error {
	r.lagKey, r.Lags = attribute(key, "id"), map[string]float64{}
	return r.children(func(e xml.StartElement) error {
		if e.Name.Local == "default" {
			return fmt.Errorf("%s cannot have a default; give each sensor its own", lagAttribute)
		}
		return r.skip()
	})
}

func (r *graphMLReader) isLag(e xml.StartElement) bool {
	return r.Lags != nil && e.Name.Local == "data" && attribute(e, "key") == r.lagKey
}

// lag reads the open <data> of a node.
func (r *graphMLReader) lag(node string) error {
	text, err := r.content(nil)
	if err != nil {
		return err
	}
	weight, err := tables.NumberStyle{}.Parse(strings.TrimSpace(text))
	if err != nil {
		return fmt.Errorf("the %s of %.60q %w", lagAttribute, node, err)
	}
	if weight != 0 {
		r.Lags[node] = weight
	}
	return nil
}
