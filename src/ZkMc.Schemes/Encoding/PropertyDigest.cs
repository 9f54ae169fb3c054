namespace ZkMc.Schemes;

/// <summary>Binds what a property means: its automaton and whether prefixes count. State names, text and positions play no part.</summary>
internal static class PropertyDigest
{
    public static Digest Of(Property property)
    {
        var (writer, automaton) = (new ByteWriter(), property.Automaton);
        writer.Flag(property.CountsPrefixes);
        writer.Number(automaton.States.Length);
        writer.List(automaton.Initial, state => writer.Number(state));
        writer.List(automaton.Edges, edge =>
        {
            writer.Number(edge.From);
            writer.Number(edge.To);
            writer.Flag(edge.Fair);
            Write(writer, edge.Guard);
        });
        return Digest.Of(writer.Written);
    }

    private static void Write(ByteWriter writer, Condition guard)
    {
        foreach (var node in GuardTree.Nodes(guard))
        {
            writer.Number(node.Tag);
            if (node.Form is { } form)
            {
                writer.Form(form);
            }
            else
            {
                writer.Number(node.Children);
            }
        }
    }
}
