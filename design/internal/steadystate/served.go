package steadystate

import (
	"fmt"

	"github.com/hdc/hdc/model"
)

const unreachedReason = "no anchor reaches it"

// serving starts an aim on the sensors for which there is no reason to leave them out.
func serving(network *model.Network, reasons []string) (*Aim, error) {
	a := &Aim{Network: network, whole: network}
	k := network.Anchors()
	for node := range k + network.Sensors() {
		if node >= k && reasons[node-k] != "" {
			a.Unserved = append(a.Unserved, Unserved{network.Name(node), reasons[node-k]})
		} else {
			a.nodes = append(a.nodes, int32(node))
		}
	}
	if len(a.nodes) == k {
		return nil, fmt.Errorf("%w: no sensor can be served; for example %q: %s", model.ErrInvalid, a.Unserved[0].Sensor, a.Unserved[0].Reason)
	}
	if len(a.Unserved) == 0 {
		return a, nil
	}
	var err error
	a.Network, err = subnetwork(network, a.nodes)
	return a, err
}

// subnetwork keeps some nodes, among them all anchors, and the links between them.
func subnetwork(network *model.Network, nodes []int32) (*model.Network, error) {
	k := network.Anchors()
	names := new(model.Names)
	number := make(map[int32]int32, len(nodes))
	for at, node := range nodes {
		names.Add(network.Name(int(node)))
		number[node] = int32(at)
	}
	var links []model.Link
	for _, node := range nodes[k:] {
		for _, heard := range network.Hears(int(node) - k) {
			if source, kept := number[heard]; kept {
				links = append(links, model.Link{Source: source, Target: number[node]})
			}
		}
	}
	return model.NewNetwork(names, k, links, network.Directed())
}

// Restrict copies weights onto a.Network, matching nodes by name. It drops the weights of
// unserved sensors, and those on them.
func (a *Aim) Restrict(w *model.Weights) (*model.Weights, error) {
	if err := w.Validate(); err != nil {
		return nil, err
	}
	if err := a.checkNodes(w.Network); err != nil {
		return nil, err
	}
	return copyWeights(w, a.Network)
}

// checkNodes reports a network whose nodes are not those of the aim. Nodes that need no
// weights of their own may be missing.
func (a *Aim) checkNodes(other *model.Network) error {
	for node := range other.Anchors() + other.Sensors() {
		name := other.Name(node)
		if _, known := a.whole.Node(name); !known {
			return fmt.Errorf("%w: the weights have the node %q, which the network lacks", model.ErrInvalid, name)
		}
		if own, served := a.Network.Node(name); served && (own < a.Network.Anchors()) != (node < other.Anchors()) {
			return fmt.Errorf("%w: %q is an anchor in only one of the weights and the network", model.ErrInvalid, name)
		}
	}
	for i := range a.Network.Sensors() {
		if _, known := other.Node(a.Network.SensorName(i)); !known {
			return fmt.Errorf("%w: the weights lack the sensor %q", model.ErrInvalid, a.Network.SensorName(i))
		}
	}
	return nil
}

// Expand copies weights on a.Network onto the caller's network. Unserved sensors get zero weights.
func (a *Aim) Expand(w *model.Weights) *model.Weights {
	whole, _ := copyWeights(w, a.whole) // cannot fail, since a.whole has every link of a.Network
	return whole
}

// copyWeights copies the weights between the nodes that both networks have.
func copyWeights(w *model.Weights, network *model.Network) (*model.Weights, error) {
	if w.Network == network {
		return w.Clone(), nil
	}
	copied := model.NewWeights(network)
	if w.HasMemory() {
		copied.AddMemory()
	}
	for i := range w.Sensors() {
		sensor, kept := network.Node(w.SensorName(i))
		if !kept {
			continue
		}
		if w.HasMemory() {
			copied.LagWeights()[sensor-network.Anchors()] = w.LagWeights()[i]
		}
		for node, weight := range w.Row(i) {
			if _, kept := network.Node(w.Name(node)); !kept {
				continue
			}
			if err := copied.SetWeight(w.Name(node), w.SensorName(i), weight); err != nil {
				return copied, err
			}
		}
	}
	return copied, nil
}
