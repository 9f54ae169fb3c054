namespace ZkMc.Language.Promela;

/// <summary>Bounds on a Promela model, beside those of <see cref="InputLimits"/> (docs/limits.md).</summary>
internal static class PromelaLimits
{
    public const int IncludeDepth = 32;

    /// <summary>Counting a file again each time that it is included.</summary>
    public const int Includes = 1_000;

    /// <summary>Read from files, and written by macros. Inlines, arrays and structures may write as many parts again.</summary>
    public const int Tokens = 1_000_000;

    /// <summary>Operators above one another in an expression, where a chain such as <c>a + b + c</c> counts each.</summary>
    public const int OperatorDepth = 1_000;

    /// <summary>The same in a step, with what earlier statements of it assign, and with wrapping and indices written out.</summary>
    public const int ValueDepth = 600;

    /// <summary>As in SPIN, which keeps each in a byte. It holds for processes, for channels, and for the names of one mtype.</summary>
    public const int Numbered = 255;

    /// <summary>Of all passes after the parser together.</summary>
    public const int Work = 40_000_000;
}
