using System.Buffers;
using System.Text;

namespace ZkMc.Simulation;

/// <summary>Writes states as a log: the inputs first, then the other observed variables. No name needs quoting or an escape.</summary>
internal sealed class LogWriter
{
    /// <summary>Many readers of JSON round a larger number, so it becomes a string.</summary>
    private static readonly BigInteger LargestJsonNumber = (1L << 53) - 1;

    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly StringBuilder line = new();
    private readonly (int Index, Variable Variable)[] columns;
    private readonly LogFormat format;
    private readonly char separator;

    public LogWriter(ImmutableArray<Variable> observed, LogFormat format, char separator)
    {
        (this.format, this.separator) = (format, separator);
        columns = [.. observed.Index().OrderBy(c => !c.Item.IsInput).ThenBy(c => ByIndices(c.Item.Name), StringComparer.Ordinal)];
        var names = columns.Select(column => column.Variable.Name);
        Write(format switch
        {
            LogFormat.Csv => string.Join(separator, names) + "\n",
            LogFormat.Itf => $"{{\"#meta\":{{\"format\":\"ITF\"}},\"vars\":[\"{string.Join("\",\"", names)}\"],\"states\":[",
            _ => "",
        });
    }

    public int Rows { get; private set; }

    public int Length => bytes.WrittenCount;

    public void Add(ReadOnlySpan<BigInteger> state)
    {
        line.Clear().Append(format switch
        {
            LogFormat.Csv => "",
            LogFormat.JsonLines => "{",
            _ => Text.Invariant($"{(Rows > 0 ? "," : "")}\n{{\"#meta\":{{\"index\":{Rows}}},"),
        });
        foreach (var (index, variable) in columns)
        {
            if (format == LogFormat.Csv)
            {
                line.Append(variable.Type.Show(state[index])).Append(separator);
            }
            else
            {
                line.Append('"').Append(variable.Name).Append("\":").Append(Json(variable.Type, state[index])).Append(',');
            }
        }

        line.Length--;
        Write(line.Append(format switch { LogFormat.Csv => "\n", LogFormat.JsonLines => "}\n", _ => "}" }).ToString());
        Rows++;
    }

    public ReadOnlyMemory<byte> Finish()
    {
        Write(format == LogFormat.Itf ? "\n]}\n" : "");
        return bytes.WrittenMemory;
    }

    /// <summary>So that "slot[10]" comes after "slot[9]".</summary>
    private static string ByIndices(string name) =>
        string.Join(' ', name.Split('[').Select((part, i) => i > 0 ? part.PadLeft(8, '0') : part));

    private string Json(VariableType type, BigInteger value) => type.Kind switch
    {
        TypeKind.Bool => type.Show(value),
        TypeKind.Enum => $"\"{type.Show(value)}\"",
        _ when format == LogFormat.Itf => $"{{\"#bigint\":\"{type.Show(value)}\"}}",
        _ => BigInteger.Abs(value) <= LargestJsonNumber ? type.Show(value) : $"\"{type.Show(value)}\"",
    };

    private void Write(string text) => Encoding.UTF8.GetBytes(text, bytes);
}
