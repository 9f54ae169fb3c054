using System.Text.Json;

namespace ZkMc.Language;

/// <summary>Reads JSON Lines, a JSON list of rows, or a trace in the Informal Trace Format.</summary>
internal static class JsonLog
{
    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <summary>For a file whose name does not tell its format.</summary>
    public static bool Fits(ReadOnlySpan<byte> text) => text.TrimStart(Blanks) switch
    {
        [(byte)'{', ..] => true,
        [(byte)'[', .. var rest] => rest.TrimStart(Blanks) is [(byte)'{' or (byte)']', ..],
        _ => false,
    };

    public static void Read(ReadOnlySpan<byte> text, RowKind kind, LogRows rows, LoadContext context)
    {
        var start = TitleLength(text);
        var firstLine = 1 + text[..start].Count((byte)'\n');
        if (text[..start].ContainsAnyExcept(Blanks))
        {
            var message = Text.Invariant($"The JSON starts at line {firstLine}. What stands above it is left out.");
            context.Report(Diagnostic.Info(LogCodes.LeftOut, new SourceSpan(rows.File, 1), message));
        }

        var reader = new JsonRows(rows, kind);
        var json = new JsonCursor(rows.File, text[start..], firstLine);
        try
        {
            if (json.MoveNext())
            {
                ReadAll(ref json, reader, rows.File, context);
            }
        }
        catch (JsonException failure)
        {
            throw json.Explain(failure);
        }

        reader.CheckUnobservedRows(context);
    }

    /// <summary>A line with a brace or a key in it may be what is left of a row, and so is no title.</summary>
    private static int TitleLength(ReadOnlySpan<byte> text)
    {
        var start = 0;
        for (var line = 0; line < LogLimits.HeaderLines; line++)
        {
            if (Fits(text[start..]))
            {
                return start;
            }

            var length = text[start..].IndexOf((byte)'\n') + 1;
            if (text.Slice(start, length).ContainsAny("{}"u8) || text.Slice(start, length).IndexOf("\":"u8) >= 0)
            {
                break;
            }

            start += length;
        }

        return 0;
    }

    private static void ReadAll(ref JsonCursor json, JsonRows reader, string file, LoadContext context)
    {
        if (json.Token == JsonTokenType.StartArray)
        {
            ReadList(ref json, reader);
        }
        else if (LogFormats.Of(file) != LogFormat.JsonLines && IsTrace(json))
        {
            ReadTrace(ref json, reader, file, context);
        }
        else
        {
            do
            {
                reader.Read(ref json);
            }
            while (json.MoveNext());
            return;
        }

        if (json.MoveNext())
        {
            throw json.Error(LogCodes.Malformed, "More follows the end of the log. If a new run starts here, give it a file of its own.");
        }
    }

    /// <summary>It looks ahead on a copy of the cursor.</summary>
    private static bool IsTrace(JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            return false;
        }

        while (json.MoveToPart())
        {
            if (json.Word is "states")
            {
                return json.MoveNext() && json.Token == JsonTokenType.StartArray
                    && (!json.MoveToPart() || json.Token == JsonTokenType.StartObject);
            }

            json.Skip();
        }

        return false;
    }

    private static void ReadTrace(ref JsonCursor json, JsonRows reader, string file, LoadContext context)
    {
        var hasStates = false;
        while (json.MoveToPart())
        {
            if (json.Word is "states")
            {
                hasStates = !hasStates ? true : throw json.Error(LogCodes.Malformed, "The trace has 'states' twice.");
                json.MoveNext();
                ReadList(ref json, reader);
                continue;
            }

            if (json.Word is "loop")
            {
                const string Message = "The trace's 'loop' is left out: a log claims only that some run starts with its rows.";
                context.Report(Diagnostic.Info(LogCodes.LeftOut, new SourceSpan(file, json.Line), Message));
            }

            json.Skip();
        }
    }

    private static void ReadList(ref JsonCursor json, JsonRows reader)
    {
        while (json.MoveToPart())
        {
            reader.Read(ref json);
        }
    }
}
