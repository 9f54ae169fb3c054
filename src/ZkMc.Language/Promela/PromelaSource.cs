namespace ZkMc.Language.Promela;

/// <summary>A model that is preprocessed and parsed, with the macros that are defined at its end and every name in its text.</summary>
internal sealed record PromelaSource(string File, Program Program, Macros Macros, HashSet<string> Mentioned)
{
    private static readonly string[] Endings = [".pml", ".prom", ".promela", ".pm"];

    public static bool IsNameOfOne(string path) => Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <param name="source">The model's own file.</param>
    /// <param name="constants">The spec's, which are macros here.</param>
    /// <param name="overrides">So are these.</param>
    /// <param name="context">Reads the included files.</param>
    public static PromelaSource Read(
        SourceText source, IEnumerable<(string Name, BigInteger Value)> constants, ConstantOverrides overrides, LoadContext context)
    {
        var preprocessor = new Preprocessor(context);
        foreach (var (name, value) in constants.Concat(overrides.Given))
        {
            preprocessor.Set(name, value, new SourceSpan(source.Path));
        }

        var words = preprocessor.Read(source);
        preprocessor.Mentioned.ToList().ForEach(name => overrides.Take(name));
        overrides.ReportUnused(hasModel: true);
        return new PromelaSource(source.Path, ProgramReader.Read(words, source.Path), preprocessor.Macros, preprocessor.Mentioned);
    }

    /// <summary>Parses an expression as if it stood after the model's last line.</summary>
    public Expression Expression(string text, SourceSpan at)
    {
        var written = Scanner.Scan(Fragment.At(text, at)).ToList();
        var words = new Cursor(Macros.Expand(written), written[0]);
        var expression = new ExpressionReader(words, Program, Program.Globals).Read();
        words.ExpectEnd();
        return expression;
    }

    /// <summary>The macros that are a plain number, but for the given ones.</summary>
    public ImmutableArray<SecretConstant> Constants(Func<string, bool> isPublic) =>
    [
        .. from macro in Macros.Defined.Values
           where macro is { Parameters: null, Body: [{ Kind: WordKind.Number }] } && !isPublic(macro.Name.Text)
               && macro.Body[0].Text.All(char.IsAsciiDigit)
           select new SecretConstant(macro.Name.Text, Lexer.ValueOf(macro.Body[0].Text), macro.Name.Place.Span),
    ];
}
