using System.Text;

namespace ZkMc.Cli;

/// <summary>The world outside the process, which tests replace.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
internal sealed class Host(Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream OutputStream => output;

    /// <summary>Buffered: whoever writes to it flushes it.</summary>
    public TextWriter Output { get; init; } = new StreamWriter(output, Utf8);

    public TextWriter Error { get; init; } = new StreamWriter(error, Utf8) { AutoFlush = true };

    /// <summary>Whether a person is watching standard error, who gets progress and source excerpts.</summary>
    public bool IsTerminal { get; init; }

    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    public CancellationToken Cancellation { get; init; }

    /// <inheritdoc cref="Interruption.TakeLastWord"/>
    public Func<bool> TakeLastWord { get; init; } = () => true;

    public static Host OfProcess(Interruption interruption)
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Utf8;
        }

        return new Host(new StandardStream(Console.OpenStandardOutput()), new StandardStream(Console.OpenStandardError()))
        {
            IsTerminal = !Console.IsErrorRedirected,
            Cancellation = interruption.Token,
            TakeLastWord = interruption.TakeLastWord,
        };
    }
}
