package graphs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

const matpowerRows = "1,2,0.01,0.05,0.3,0,0,0,0,0,1,-360,360\n2,3,0.09,-0.5,0,0,0,0,0.8,0,1,-360,360\n3,1,0.09,0.05,0,0,0,0,0,0,0,-360,360\n"

// The tables are made up, with the columns of MATPOWER, pandapower and PyPSA.
var branchTables = []reading{
	{text: "fbus,tbus,r,x,b,rateA,rateB,rateC,ratio,angle,status,angmin,angmax\n" + matpowerRows, want: "1-2:20 2-3:-2.5"},
	{text: "F_BUS,T_BUS,BR_R,BR_X,BR_B,RATE_A,RATE_B,RATE_C,TAP,SHIFT,BR_STATUS,ANGMIN,ANGMAX\n" + matpowerRows, want: "1-2:20 2-3:-2.5"},
	{text: matpowerRows, want: "1-2:20 2-3:-2.5", warning: "MATPOWER"},
	{text: ",name,std_type,from_bus,to_bus,length_km,r_ohm_per_km,x_ohm_per_km,c_nf_per_km,g_us_per_km,max_i_ka,df,parallel,type,in_service\n" +
		"0,,,0,1,2.0,0.6,0.25,210.0,0.0,0.14,1.0,1,cs,True\n1,,,1,2,4.0,0.6,0.125,210.0,0.0,0.14,1.0,3,ol,True\n" +
		"2,,,1,0,2.0,0.6,0.25,210.0,0.0,0.14,1.0,1,cs,True\n3,,,2,9,1.0,0.6,0.25,210.0,0.0,0.14,1.0,1,cs,False\n", want: "0-1:4 1-2:6"},
	{text: ",name,hv_bus,lv_bus,sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,tap_side,tap_neutral,tap_step_percent,tap_step_degree,tap_pos,parallel,in_service\n" +
		"0,T1,0,1,40.0,110.0,20.0,5.0,3.0,,,,,,2,True\n1,T2,0,2,40.0,110.0,20.0,13.0,5.0,hv,0,2.5,0.0,10,1,True\n", want: "0-1:20 0-2:2.66667"},
	{text: "# fbus tbus r x\n1 2 0.1 0.5\n2 3 0.1 0.25\n", want: "1-2:2 2-3:4"},
	{text: "x,to_bus,from_bus,\n0.5,1,2,0\n0.25,2,3,1\n", want: "1-2:2 2-3:4"},
	{text: "name,hv_bus,mv_bus,lv_bus\nT,1,2,3\n", want: "error: three windings"},
	{text: "name,bus0,bus1,x,r,b,s_nom,x_pu,x_pu_eff,active\n0,N,S,0.5,0.1,3,100,0.0,0.0,True\n1,S,W,0.25,0.1,3,90,0.0,0.0,True\n2,W,N,1,0.1,3,90,0.0,0.0,False\n", want: "N-S:2 S-W:4"},
	{text: "name,bus0,bus1,x,x_pu_eff\n0,N,S,50,0.5\n1,S,W,50,0.25\n", want: "N-S:2 S-W:4"},
	{text: "name,bus0,bus1,x,s_nom,tap_ratio\nT,N,S,0.1,50,1.25\n", want: "N-S:400"},
	{text: "name,bus0,bus1,type,length\n0,N,S,Al/St,5\n", want: "N-S", warning: "no reactance"},
	{text: "bus0,bus1\nbus1,bus2\nbus2,bus0\n", want: "bus0-bus1 bus0-bus2 bus1-bus2"},
	{text: "from,to,reactance\nA,s,0.1\ns,B,0.5\n", want: "A-s:10 B-s:2"},
	{text: "From Bus;To Bus;R (p.u.);X (p.u.);Susceptance\n1;2;0,1;0,25;7\n", want: "1-2:4"},
	{text: "from,to,reactance,weight\nA,s,0.1,3\n", want: "A-s:3", warning: `"reactance" was ignored`},
	{text: "from,to,x\nA,s,0.1\n", want: "A-s", warning: `"x" was ignored`},
	{text: "from,to,reactance\nA,s,0\n", want: "A-s:NaN", warning: "reactance is 0"},
	{text: "from,to,status\na,b,1\nb,c,0\n", want: "a-b b-c", warning: "all links were used"},
	{text: "from,to,in_service\na,b,1\nb,c,soon\n", want: `error: graph:3: the status is "soon"`},
}

func TestBranchTables(t *testing.T) { wantReadings(t, branchTables) }

func TestColumnsNamedOutright(t *testing.T) {
	const table = "cost,there,here,on,weight\n4,b,a,1,9\n2,c,b,1,9\n5,a,c,0,9\n"
	named := func(columns formats.GraphColumns) formats.Options {
		return formats.Options{Directed: true, GraphColumns: columns}
	}
	wantReadings(t, []reading{
		{text: table, want: "a>b:9 b>c:9 c>a:9", opts: named(formats.GraphColumns{Source: "here", Target: "There"})},
		{text: table, want: "a>b:4 b>c:2", opts: named(formats.GraphColumns{Source: "3", Target: "2", Weight: "cost", Status: "on"})},
		{text: table, want: "a>b:0.25 b>c:0.5 c>a:0.2", opts: named(formats.GraphColumns{Source: "here", Target: "there", Reactance: "1"})},
		{text: "0,7,8\n1,8,9\n2,9,6\n", want: "7>8 8>9 9>6", opts: named(formats.GraphColumns{Source: "2", Target: "3"})},
		{text: "a b {'length': 2}\nb c {'length': 3}\n", want: "a>b:2 b>c:3", opts: named(formats.GraphColumns{Weight: "length"})},
		{text: table, want: `error: names the column "where"`, opts: named(formats.GraphColumns{Source: "here", Target: "where"})},
		{text: table, want: "error: the columns are 1 to 5", opts: named(formats.GraphColumns{Source: "1", Target: "6"})},
		{text: table, want: "error: serve twice", opts: named(formats.GraphColumns{Source: "here", Target: "3"})},
		{text: table, want: "error: one end", opts: named(formats.GraphColumns{Source: "here"})},
		{text: "graph{a--b}", want: "error: no link has that attribute", opts: named(formats.GraphColumns{Weight: "len"})},
	})
}

func TestColumnsAreReportedIfThereAreOthers(t *testing.T) {
	for text, want := range map[string]string{
		"source,target,weight\na,b,1\n":  "",
		"r,x,to,from\n1,2,a,b\n":         "{graph [{source from 4} {target to 3} {reactance x 2}] [{ r 1}]}",
		"1 2 0.5 946684800\n2 3 1.5 7\n": "{graph [{source column 1 1} {target column 2 2} {weight column 3 3}] [{ column 4 4}]}",
	} {
		var got string
		_, err := formats.ReadGraphFrom(t.Context(), strings.NewReader(text), formats.Options{OnColumns: func(r formats.ColumnReport) { got += fmt.Sprint(r) }})
		formatstest.Must(t, err)
		if got != want {
			t.Errorf("%q: reported %s", text, got)
		}
	}
}
