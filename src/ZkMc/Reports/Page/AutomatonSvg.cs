using ZkMc.Logic;
using static ZkMc.Reports.SvgCanvas;

namespace ZkMc.Reports;

/// <summary>
/// Draws an automaton as inline SVG, from top to bottom. States take the even rows, and each edge's label is a cell of its own in an
/// odd row,
/// so labels never overlap. An automaton too large to read as a picture is listed instead.
/// </summary>
internal sealed class AutomatonSvg
{
    private const int MaxDrawnStates = 14;
    private const int MaxDrawnEdges = 40;
    private const int MaxListedEdges = 60;
    private const int LabelColumns = 30;
    private const int LabelLines = 3;
    private const int NoteColumns = 96;
    private const int NoteLines = 12;
    private const int NameColumns = 16;
    private const int StateHeight = 36;
    private const int LoopGap = 30;
    private const int StartArrow = 22;

    private readonly Automaton automaton;
    private readonly SvgCanvas canvas = new();
    private readonly AutomatonLayout layout = new();
    private readonly List<string> notes = ["Thick blue edges are fair. A run that can take them for ever breaks the property."];
    private readonly List<Route> routes;
    private readonly LayoutCell[] states;

    private AutomatonSvg(Automaton automaton, Printer printer)
    {
        this.automaton = automaton;
        var longGuards = new List<string>();
        routes = [.. automaton.Edges.Select(edge => new Route(edge, LabelOf(printer.Show(edge.Guard), longGuards)))];
        states = [.. Depths().Select((depth, state) => AddState(state, 2 * depth))];
        routes.FindAll(route => !route.IsLoop).ForEach(AddCells);
        layout.Arrange();
    }

    public static string Render(Automaton automaton, string title, ImmutableArray<Variable> variables) =>
        automaton.States.Length is > 0 and <= MaxDrawnStates && automaton.Edges.Length <= MaxDrawnEdges
            ? new AutomatonSvg(automaton, new Printer(variables)).Draw(title)
            : List(automaton, title, new Printer(variables));

    private static string List(Automaton automaton, string title, Printer printer)
    {
        List<string> lines =
        [
            $"Too large to draw: {Text.Count(automaton.States.Length, "state")} and {Text.Count(automaton.Edges.Length, "edge")}.",
            .. Note($"Initial: {string.Join(", ", automaton.Initial.Select(state => automaton.States[state]))}"),
            .. automaton.Edges.Take(MaxListedEdges).SelectMany(edge => Note(
                $"{automaton.States[edge.From]} -> {automaton.States[edge.To]}{(edge.Fair ? " (fair)" : "")}: "
                + printer.Show(edge.Guard))),
        ];
        if (automaton.Edges.Length > MaxListedEdges)
        {
            lines.Add($"... and {Text.Count(automaton.Edges.Length - MaxListedEdges, "more edge")}; 'zkmc automaton' prints them all.");
        }

        return Finish(new SvgCanvas(), title, lines, 0, 0);
    }

    private static List<string> Note(string text) => Wrap(text, NoteColumns) is var lines && lines.Count <= NoteLines
        ? lines
        : [.. lines[..NoteLines], "... (cut short; 'zkmc automaton' prints it whole)"];

    private static string Finish(SvgCanvas canvas, string title, List<string> lines, int width, int top)
    {
        for (var i = 0; i < lines.Count; i++)
        {
            canvas.Write(0, top + (i * LineHeight), lines[i]);
        }

        return canvas.Finish(title, Math.Max(width, lines.Max(line => line.Length) * CharacterWidth), top + (lines.Count * LineHeight));
    }

    private List<string> LabelOf(string guard, List<string> longGuards)
    {
        if (guard.Length <= LabelColumns * LabelLines && Wrap(guard, LabelColumns) is { Count: <= LabelLines } lines)
        {
            return lines;
        }

        if (!longGuards.Contains(guard))
        {
            longGuards.Add(guard);
            notes.AddRange(Note(Text.Invariant($"[{longGuards.Count}] {guard}")));
        }

        return [Text.Invariant($"see [{longGuards.IndexOf(guard) + 1}]")];
    }

    /// <summary>Longest paths in the order of a depth-first search, so that only an edge that closes a cycle points up.</summary>
    private int[] Depths()
    {
        var (order, seen, depths) = (new List<int>(), new HashSet<int>(), new int[automaton.States.Length]);
        foreach (var root in automaton.Initial.Concat(Enumerable.Range(0, depths.Length)))
        {
            Visit(root);
        }

        for (var i = 0; i < order.Count; i++)
        {
            foreach (var edge in automaton.Edges.Where(edge => edge.From == order[i] && order.IndexOf(edge.To) > i))
            {
                depths[edge.To] = Math.Max(depths[edge.To], depths[edge.From] + 1);
            }
        }

        return depths;

        void Visit(int state)
        {
            if (seen.Add(state))
            {
                routes.FindAll(route => route.Edge.From == state).ForEach(route => Visit(route.Edge.To));
                order.Insert(0, state);
            }
        }
    }

    private string NameOf(int state) =>
        Wrap(automaton.States[state], NameColumns) is var lines && lines.Count > 1 ? lines[0] + "…" : lines[0];

    /// <summary>Wide enough for the name, and for the edges on its busier side to meet it apart.</summary>
    private int HalfWidth(int state)
    {
        var degree = routes.Count(route => !route.IsLoop && (route.Edge.From == state || route.Edge.To == state));
        return Math.Max(20 + (4 * degree), 12 + (NameOf(state).Length * CharacterWidth / 2));
    }

    private List<Route> Loops(int state) => routes.FindAll(route => route.IsLoop && route.Edge.From == state);

    private LayoutCell AddState(int state, int layer)
    {
        var (half, loops) = (HalfWidth(state), Loops(state));
        return layout.Add(
            layer,
            half + (automaton.Initial.Contains(state) ? StartArrow : 0),
            half + (loops.Count == 0 ? 0 : LoopGap + loops.Max(loop => loop.Width)),
            Math.Max(StateHeight, loops.Sum(loop => loop.Height + 4)));
    }

    private void AddCells(Route route)
    {
        var (from, to) = (states[route.Edge.From], states[route.Edge.To]);
        var (upper, lower) = from.Layer < to.Layer ? (from, to) : (to, from);
        route.Cells.Add(upper);
        for (var layer = upper.Layer + 1; layer <= lower.Layer; layer++)
        {
            var cell = layer == lower.Layer ? lower
                : layer == upper.Layer + 1 ? layout.Add(layer, route.Width / 2, route.Width / 2, route.Height)
                : layout.Add(layer, 0, 0, 0);
            route.Cells[^1].Below.Add(cell);
            cell.Above.Add(route.Cells[^1]);
            route.Cells.Add(cell);
        }
    }

    private string Draw(string title)
    {
        routes.FindAll(route => !route.IsLoop).ForEach(DrawEdge);
        for (var state = 0; state < states.Length; state++)
        {
            DrawLoops(state);
            DrawState(state);
        }

        return Finish(canvas, title, notes, layout.Width, layout.Height + LineHeight);
    }

    private void DrawEdge(Route route)
    {
        var (cells, fair) = (route.Cells, route.Edge.Fair);
        var pointsDown = cells[0] == states[route.Edge.From];
        var (startX, endX) = (Port(cells[0], cells[0].Below, cells[1]), Port(cells[^1], cells[^1].Above, cells[^2]));
        var (startY, endY) = (layout.Middle(cells[0]) + (StateHeight / 2), layout.Middle(cells[^1]) - (StateHeight / 2));
        var (path, x) = (Text.Invariant($"M{startX} {startY + (pointsDown ? 0 : 6)}"), startX);
        for (var i = 1; i < cells.Count; i++)
        {
            var next = i == cells.Count - 1 ? endX : cells[i].X;
            var (above, below) = (layout.Bottom(cells[i - 1]), layout.Top(cells[i]));

            // The curve ends before an arrowhead starts.
            above = i == 1 && !pointsDown ? Math.Max(above, startY + 8) : above;
            below = i == cells.Count - 1 && pointsDown ? Math.Min(below, endY - 8) : below;
            path += Text.Invariant($"V{above}C{x} {(above + below) / 2} {next} {(above + below) / 2} {next} {below}");
            x = next;
        }

        canvas.Stroke(path + Text.Invariant($"V{endY - (pointsDown ? 6 : 0)}"), fair);
        canvas.Arrow(pointsDown ? endX : startX, pointsDown ? endY : startY, 0, pointsDown ? 1 : -1, fair);
        DrawLabel(route, cells[1].X - (route.Width / 2), layout.Middle(cells[1]) - (route.Height / 2));
    }

    /// <summary>Edges meet a state's side in the order of where they go, so they do not cross there.</summary>
    private int Port(LayoutCell state, List<LayoutCell> neighbours, LayoutCell neighbour)
    {
        var reach = HalfWidth(Array.IndexOf(states, state)) - 6;
        return state.X - reach + (reach * ((2 * neighbours.Count(other => other.X < neighbour.X)) + 1) / neighbours.Count);
    }

    private void DrawLoops(int state)
    {
        var (loops, side, middle) = (Loops(state), states[state].X + HalfWidth(state), layout.Middle(states[state]));
        var top = middle - (loops.Sum(loop => loop.Height + 4) / 2) + 2;
        for (var i = 0; i < loops.Count; i++)
        {
            var (y, port) = (top + (loops[i].Height / 2), middle - 16 + (16 * ((2 * i) + 1) / loops.Count));
            var (far, spread) = (side + LoopGap + 4, loops.Count == 1 ? 7 : 4);
            var curve = Text.Invariant($"M{side - 4} {port - spread}C{far} {y - 16} {far} {y + spread + 4} {side + 6} {port + spread}");
            canvas.Stroke(curve, loops[i].Edge.Fair);
            canvas.Arrow(side, port + spread, -1, 0, loops[i].Edge.Fair);
            DrawLabel(loops[i], side + LoopGap, top);
            top += loops[i].Height + 4;
        }
    }

    private void DrawState(int state)
    {
        var (half, x, y) = (HalfWidth(state), states[state].X, layout.Middle(states[state]));
        var shape =
            Text.Invariant($"x=\"{x - half}\" y=\"{y - (StateHeight / 2)}\" width=\"{2 * half}\" height=\"{StateHeight}\" rx=\"10\"");
        canvas.Add($"<rect {shape} fill=\"#fff4cc\" stroke=\"{Ink}\"><title>{Escape(automaton.States[state])}</title></rect>");
        canvas.Write(x, y - (LineHeight / 2), NameOf(state), "middle");
        if (automaton.Initial.Contains(state))
        {
            canvas.Stroke(Text.Invariant($"M{x - half - StartArrow} {y}H{x - half}"), fair: false);
            canvas.Arrow(x - half, y, 1, 0, fair: false);
        }
    }

    private void DrawLabel(Route route, int left, int top)
    {
        canvas.Add($"<rect x=\"{left}\" y=\"{top}\" width=\"{route.Width}\" height=\"{route.Height}\" rx=\"3\" fill=\"#f1f3f5\"/>");
        for (var i = 0; i < route.Label.Count; i++)
        {
            canvas.Write(left + (route.Width / 2), top + 2 + (i * LineHeight), route.Label[i], "middle", InkOf(route.Edge.Fair));
        }
    }

    /// <summary>An edge, its label's lines, and unless it is a loop the cells that it passes from top to bottom.</summary>
    private sealed record Route(Edge Edge, List<string> Label)
    {
        public List<LayoutCell> Cells { get; } = [];

        public bool IsLoop => Edge.From == Edge.To;

        public int Width => 8 + (Label.Max(line => line.Length) * CharacterWidth);

        public int Height => 4 + (Label.Count * LineHeight);
    }
}
