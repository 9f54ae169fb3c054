using System.Text;
using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Writes a certificate as a <c>.rank</c> file, for a vendor to commit and name in the spec.</summary>
internal static class DiagramWriter
{
    public const string Heading =
        "// A decision diagram. Every run stays on its paths, and a state's rank is the sum of the weights on its own.";

    public static string Write(DiagramCertificate certificate)
    {
        var (order, nodes) = (certificate.System.Forest.Order, Node.Under(certificate.Sets.Select(set => set?.Node)));
        var numbers = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        var text = new StringBuilder(Heading).Append("\ndiagram: ").AppendJoin(", ", order.FromTop.Select(v => order.Variables[v].Name));
        text.Append("\n\n");
        foreach (var (set, state) in certificate.Sets.Zip(certificate.Automaton.States))
        {
            text.Append(set is var (least, root) ? $"rank({state}): {Target(root, least)}\n" : "");
        }

        foreach (var level in nodes.Where(node => !node.IsEnd).GroupBy(node => node.Level))
        {
            var type = order.At(level.Key).Type;
            text.Append('\n');
            foreach (var node in level)
            {
                var branches = node.Arcs.GroupBy(arc => Target(arc.Child, arc.Weight), arc => type.Show(arc.Value));
                text.Append(Target(node, 0)).Append(": ")
                    .AppendJoin("; ", branches.Select(same => $"{string.Join(", ", same)} -> {same.Key}"));
                text.Append('\n');
            }
        }

        return text.ToString();

        string Target(Node node, int weight) => weight == 0 ? Name(node) : Text.Invariant($"{Name(node)} + {weight}");

        string Name(Node node) => node.IsFlagged ? "flag" : node.IsEnd ? "end" : Text.Invariant($"n{numbers[node]}");
    }
}
