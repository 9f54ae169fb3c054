using System.Text.Json;
using ZkMc.Search.Traces;

namespace ZkMc.Search;

/// <summary>A trace as the JSON report has it (docs/counterexamples.md). Every value is an exact number.</summary>
internal static class TraceJson
{
    /// <summary>Writes one object.</summary>
    public static void Write(Utf8JsonWriter writer, Trace trace, long maxValues = TraceListing.DefaultMaxValues)
    {
        var listing = new TraceListing(trace, maxValues);
        writer.WriteStartObject();
        listing.WriteStates(writer, (_, state, _) =>
        {
            for (var v = 0; v < state.Length; v++)
            {
                TraceListing.WriteExact(writer, trace.Variables[v].Name, state[v]);
            }
        });
        if (listing.Loop is { } loop)
        {
            writer.WriteNumber("loop", loop);
        }

        if (trace.ServesGroups)
        {
            writer.WriteBoolean("fair", true);
        }

        WriteDrift(writer, trace);
        listing.WriteRepeats(writer);
        WriteStarved(writer, trace.Fairness);
        writer.WriteEndObject();
    }

    private static void WriteDrift(Utf8JsonWriter writer, Trace trace)
    {
        if (!trace.Drifts)
        {
            return;
        }

        writer.WriteStartObject("drift");
        foreach (var (variable, amount) in trace.Drift())
        {
            TraceListing.WriteExact(writer, variable.Name, amount);
        }

        writer.WriteEndObject();
    }

    private static void WriteStarved(Utf8JsonWriter writer, FairnessAdvice? advice)
    {
        if (advice is not { Remedies.IsEmpty: false })
        {
            return;
        }

        writer.WriteStartArray("starved");
        foreach (var remedy in advice.Remedies)
        {
            writer.WriteStartObject();
            if (remedy.Command.Label is { } label)
            {
                writer.WriteString("label", label);
            }

            writer.WriteNumber("line", remedy.Command.At.Line);
            writer.WriteString("assume", remedy.Assumption);
            if (remedy.Preparation is { } preparation)
            {
                writer.WriteString("first", preparation);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}
