using System.Text;
using ZkMc.Logic;

namespace ZkMc.Search;

/// <summary>Writes a certificate as a <c>.rank</c> file, for a vendor to review, commit and name in the spec.</summary>
internal static class RankWriter
{
    /// <param name="certificate">The file means "first match", so finite cases should not overlap; the search's never do.</param>
    /// <param name="property">Gives the names of the automaton's states.</param>
    /// <param name="variables">The model's.</param>
    public static string Write(Certificate certificate, Property property, ImmutableArray<Variable> variables)
    {
        var printer = new Printer([.. variables.Select(variable => variable with { Name = variable.Identifier })]);
        var text = new StringBuilder(
            "// The rank never rises along a run, and falls on each fair edge. No run reaches a case that is inf.\n");
        foreach (var (state, name) in certificate.States.Zip(property.Automaton.States))
        {
            text.Append("\nrank(").Append(name).Append("):\n");
            foreach (var line in state.Finite.Concat(state.Infinite))
            {
                text.Append("  [] ").Append(printer.Show(line.Region)).Append(" -> ").Append(printer.ShowRank(line.Rank)).Append('\n');
            }
        }

        return text.ToString();
    }
}
