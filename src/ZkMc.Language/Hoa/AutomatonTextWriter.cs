using System.Globalization;
using System.Text;
using ZkMc.Logic;

namespace ZkMc.Language;

/// <summary>Writes an automaton for people, with the state names that a certificate uses.</summary>
internal static class AutomatonTextWriter
{
    public static string Write(Automaton automaton, string title, ImmutableArray<Variable> variables, bool asksForRun = false)
    {
        var (culture, printer, text) = (CultureInfo.InvariantCulture, new Printer(variables), new StringBuilder());
        var names = automaton.States.Select(Quoting.OneLine).ToList();
        var (edges, width) = (automaton.Edges.ToLookup(edge => edge.From), names.Select(name => name.Length).DefaultIfEmpty().Max());
        text.Append(
            culture, $"{Quoting.OneLine(title)}\n{Text.Count(names.Count, "state")}, {Text.Count(automaton.Edges.Length, "edge")}. ");
        text.Append(LtlTranslator.AcceptsNothing(automaton)
            ? $"It accepts nothing, so the property holds for {(asksForRun ? "no" : "every")} system.\n"
            : $"A run {(asksForRun ? "is one that is asked for" : "breaks the property")} if it can take fair edges for ever.\n");
        for (var state = 0; state < names.Count; state++)
        {
            text.Append(culture, $"\n{names[state]}{(automaton.Initial.Contains(state) ? " (initial)" : "")}");
            text.Append(automaton.AcceptsEverythingFrom(state) ? " (accepts whatever follows)\n" : "\n");
            foreach (var edge in edges[state])
            {
                text.Append(
                    culture, $"  -> {names[edge.To].PadRight(width)}  {(edge.Fair ? "fair" : "    ")}  {printer.Show(edge.Guard)}\n");
                if (edge.Doubt != Condition.False)
                {
                    text.Append(culture, $"{new string(' ', width + 13)}and, outside the types, {printer.Show(edge.Doubt)}\n");
                }
            }
        }

        return text.ToString();
    }
}
