using System.Text.Json;

namespace ZkMc.Cli.Commands;

/// <summary>Writes a property's automaton exactly as it is hashed (docs/internals/automata.md, "As JSON").</summary>
internal static class AutomatonJson
{
    public static void Write(Utf8JsonWriter writer, Property property, ImmutableArray<Variable> observed)
    {
        var automaton = property.Automaton;
        JsonReport.WriteKind(writer, property.Kind);
        writer.WriteString("digest", PropertyDigest.Of(property).ToString());
        writer.WriteBoolean("countsPrefixes", property.CountsPrefixes);
        writer.Objects("variables", observed, variable => JsonReport.WriteVariable(writer, variable));
        writer.Array("stateNames", automaton.States, writer.WriteStringValue);
        writer.Array("initial", automaton.Initial, writer.WriteNumberValue);
        writer.Objects("transitions", automaton.Edges, edge =>
        {
            writer.WriteNumber("from", edge.From);
            writer.WriteNumber("to", edge.To);
            writer.WriteBoolean("fair", edge.Fair);
            WriteGuard(writer, "guard", edge.Guard);
            if (edge.Doubt != Condition.False)
            {
                WriteGuard(writer, "doubt", edge.Doubt);
            }
        });
    }

    /// <summary>A flat list, and integers as text, since readers of JSON limit both depth and precision.</summary>
    private static void WriteGuard(Utf8JsonWriter writer, string name, Condition guard) =>
        writer.Objects(name, GuardTree.Nodes(guard), node => WriteNode(writer, node));

    private static void WriteNode(Utf8JsonWriter writer, GuardNode node)
    {
        writer.WriteNumber("tag", node.Tag);
        if (node.Form is not { } form)
        {
            writer.WriteNumber("children", node.Children);
            return;
        }

        writer.Objects("terms", form.Terms.ToArray(), term =>
        {
            writer.WriteNumber("column", term.Column);
            writer.WriteString("coefficient", Text.Invariant($"{term.Coefficient}"));
        });
        writer.WriteString("constant", Text.Invariant($"{form.Constant}"));
    }
}
