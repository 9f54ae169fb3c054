using System.Text.Json;
using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search;

/// <summary>A trace in the Informal Trace Format of Apalache and Quint (Apalache's ADR-015).</summary>
/// <remarks>The reader of Informal Systems takes only strings in a "#meta", besides a state's index.</remarks>
internal static class TraceItf
{
    /// <summary>Writes one object. The source is the model's file, and the description says what the trace shows.</summary>
    public static void Write(
        Utf8JsonWriter writer, Trace trace, string source, string description, long maxValues = TraceListing.DefaultMaxValues)
    {
        // The format's "loop" says that a state repeats, so a run that drifts ends after one round and says the rest in "#meta".
        var drifts = trace.Drifts;
        var listing = new TraceListing(trace, maxValues) { ListsEndOfLoop = drifts };
        writer.WriteStartObject();
        writer.WriteStartArray("vars");
        foreach (var variable in trace.Variables)
        {
            writer.WriteStringValue(variable.Name);
        }

        writer.WriteEndArray();
        listing.WriteStates(writer, (index, state, arrival) =>
        {
            WriteMeta(writer, index, arrival?.Command);
            for (var v = 0; v < state.Length; v++)
            {
                WriteValue(writer, trace.Variables[v], state[v]);
            }
        });
        if (!drifts && listing.Loop is { } loop)
        {
            writer.WriteNumber("loop", loop);
        }

        writer.WriteStartObject("#meta");
        writer.WriteString("format", "ITF");
        writer.WriteString("source", source);
        writer.WriteString("description", description);
        if (trace.ServesGroups)
        {
            writer.WriteString("fair", "true");
        }

        if (drifts)
        {
            writer.WriteString("loop", Text.Invariant($"{listing.Loop}"));
            writer.WriteString("drift", TraceText.DescribeDrift(trace));
        }

        listing.WriteRepeats(writer, asStrings: true);
        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static void WriteMeta(Utf8JsonWriter writer, long index, Command? command)
    {
        writer.WriteStartObject("#meta");
        writer.WriteNumber("index", index);
        if (command?.Label is { } label)
        {
            writer.WriteString("label", label);
        }

        if (command is { IsIdle: false })
        {
            writer.WriteString("line", Text.Invariant($"{command.At.Line}"));
        }

        writer.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter writer, Variable variable, BigInteger value)
    {
        switch (variable.Type.Kind)
        {
            case TypeKind.Bool when variable.Type.Contains(value):
                writer.WriteBoolean(variable.Name, value.IsOne);
                break;
            case TypeKind.Enum when variable.Type.Contains(value):
                writer.WriteString(variable.Name, variable.Type.Show(value));
                break;
            default:
                writer.WriteStartObject(variable.Name);
                writer.WriteString("#bigint", Text.Invariant($"{value}"));
                writer.WriteEndObject();
                break;
        }
    }
}
