using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ZkMc.Reports;

/// <summary>How all our JSON is written.</summary>
internal static class Json
{
    private static readonly JsonWriterOptions Options = new() { NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>For standard output, which may be a log.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> write, bool indented = true) =>
        stream.Write(Encoding.UTF8.GetBytes(Plain.Json(Encoding.UTF8.GetString(Bytes(write, indented)))));

    public static byte[] Bytes(Action<Utf8JsonWriter> write, bool indented = true)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, Options with { Indented = indented }))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
        return stream.ToArray();
    }

    /// <param name="writer">Where to write.</param>
    /// <param name="name">Null for an array's element or the root.</param>
    /// <param name="members">Writes the object's members.</param>
    public static void Object(this Utf8JsonWriter writer, string? name, Action members)
    {
        if (name is not null)
        {
            writer.WritePropertyName(name);
        }

        writer.WriteStartObject();
        members();
        writer.WriteEndObject();
    }

    public static void Array<T>(this Utf8JsonWriter writer, string? name, IEnumerable<T> items, Action<T> element)
    {
        if (name is not null)
        {
            writer.WritePropertyName(name);
        }

        writer.WriteStartArray();
        foreach (var item in items)
        {
            element(item);
        }

        writer.WriteEndArray();
    }

    public static void Objects<T>(this Utf8JsonWriter writer, string? name, IEnumerable<T> items, Action<T> members) =>
        writer.Array(name, items, item => writer.Object(null, () => members(item)));

    /// <summary>Writes nothing for null.</summary>
    public static void Optional(this Utf8JsonWriter writer, string name, object? value)
    {
        if (value is not null)
        {
            writer.WriteString(name, value.ToString());
        }
    }

    public static void Facts(this Utf8JsonWriter writer, IEnumerable<Fact> facts)
    {
        foreach (var fact in facts)
        {
            writer.WritePropertyName(fact.Name);
            writer.WriteRawValue(Text.Invariant($"{fact.Value}"));
        }
    }
}
