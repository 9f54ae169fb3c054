using System.Text;
using ZkMc.Language.Promela;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class PreprocessorTests
{
    [TestMethod]
    [DataRow("#define A 1 + B\n#define B 2\nA * A", "1 + 2 * 1 + 2")]
    [DataRow("#define f(a, b) b a\nf((1, 2), f(3, 4)) f", "4 3 ( 1 , 2 ) f")]
    [DataRow("#define f (a)\nf(1)", "( a ) ( 1 )")]
    [DataRow("#define a a b\n#define b a\na b", "a a a b")]
    [DataRow("#define f(x) x\n#define g f\ng\n(7)", "7")]
    [DataRow("#define j(a, b) a ## b\n#define one 1\n#define on 2\nj(on, e) j(, on) j(+, +)", "1 2 ++")]
    [DataRow("#define s(a) #a\n#define b 1\ns(b  + 1)", "\"b + 1\"")]
    [DataRow("#define lo\\\nng 1 \\ \n  2\nlong // a \\\n b\nc", "1 2 c")]
    [DataRow("#define A 1 /* a\nb */ 2\nA\n#undef A\nA", "1 2 A")]
    [DataRow("#if 0\nit's\n#if 1\na\n#else\nb\n#endif\n#elif defined X || !defined(Y)\nc\n#elif 1\nd\n#else\ne\n#endif", "c")]
    [DataRow("#if 010 == 8 && 0x10 == 16 && (Z ? 1 / 0 : -7 / 2 == -3) && (1 || 1 / 0) && 'a' == 97\na\n#endif", "a")]
    [DataRow("  # /* c */ ifndef G\n#\n#pragma once\na\n# endif", "a")]
    public void Text_expands_as_in_C(string text, string expected) => Assert.AreEqual(
        expected,
        string.Join(' ', new Preprocessor(new LoadContext(new MemoryReader())).Read(new SourceText("m.pml", text))
            .Select(word => word.Text)));

    [TestMethod]
    [DataRow("#if 1\ninit { skip }", 1, "never closed")]
    [DataRow("init { skip }\n#else", 2, "belongs to no")]
    [DataRow("#if 1 / 0\n#endif", 1, "divides by zero")]
    [DataRow("#define f(a, a) a", 1, "different names")]
    [DataRow("#define f(a) a\n\nf(1, 2)", 3, "takes 1 argument")]
    [DataRow("#define f(a) a\nf(1", 2, "never closed")]
    [DataRow("#include <stdio.h>", 1, "double quotes")]
    [DataRow("#ifndef N\n#error set N\n#endif", 2, "set N")]
    public void A_malformed_directive_is_reported_at_its_line(string text, int line, string phrase) =>
        Assert.AreEqual(line, Pml.Alone(text).Only(PromelaCodes.Preprocessor, phrase).At.Line);

    [TestMethod]
    public void An_error_in_a_macro_of_an_included_file_gives_both_places()
    {
        var loaded = Pml.Alone(
            "#include \"lib\\a.h\"\ninit {\n  byte y; BUMP(y)\n}",
            ("lib/a.h", "#include \"b.h\""),
            ("lib/b.h", "\n#define BUMP(v) \\\n v++; z++"));
        var error = loaded.Only(LanguageCodes.UnknownName, $"{Path.Combine("lib", "b.h")}(3,7)");
        Assert.AreEqual(("m.pml", 3, "BUMP"), (error.At.File, error.At.Line, loaded.Underlined(error)));
        CollectionAssert.AreEqual(new[] { "m.pml", "a.h", "b.h" }, loaded.Files.Select(Path.GetFileName).ToArray());
    }

    [TestMethod]
    public void Constants_replace_the_macros_of_the_model()
    {
        const string Model = "#define N 1\n#undef N\n#define N 2\n#ifdef MORE\nint x = N + MORE\n#else\nint x = N\n#endif\ninit { skip }";
        Assert.AreEqual("2", Pml.WithX(Model).Values());
        Assert.AreEqual("5", Pml.WithX(Model, "N=-3", "MORE=2**3").Values());
        Assert.AreEqual("7", Pml.With("constants: { N: 7 }\nobserve: { x: 0..N }\nproperties: { p: G true }", Model).Model.Values());
        Pml.With("observe: { x: int }\nproperties: { p: G true }", Model, "MOER=1").Only(LanguageCodes.BadOverride, "'MORE'");
    }

    [TestMethod]
    [DataRow("utf-8", "\r\n")]
    [DataRow("utf-16", "\r\n")]
    [DataRow("iso-8859-1", "\r")]
    public void A_file_means_the_same_however_it_is_saved(string name, string lineEnd)
    {
        var text = "/* caf\u00e9 */\n#define SET(v) \\\n\tx = v\nbyte x\ninit {\n\tSET(1)\n\tSET(2) // \u00e9\n\tassert(x == 1)\n}"
            .Replace("\n", lineEnd);
        var encoding = Encoding.GetEncoding(name);
        var reader = new MemoryReader().Add("m.PML", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
        var model = Loader.LoadProject("m.PML", new LoadOptions { Reader = reader, TakesBareModel = true }).Clean().Model;
        Assert.AreEqual((8, "0 1 2 the assertion fails"), (model.Faults.Single().At.Line, model.Values()));
    }

    [TestMethod]
    public void Expansion_past_a_limit_is_refused()
    {
        static string Lines(int count, Func<int, FormattableString> line) =>
            string.Concat(Enumerable.Range(0, count).Select(k => FormattableString.Invariant(line(k)) + "\n"));
        Pml.Alone(Lines(60, k => $"#define m{k} m{k + 1} m{k + 1}") + "m0").Only(LanguageCodes.PastLimit, "1,000,000 tokens");
        Pml.Alone(Lines(300, k => $"#define m{k} m{k + 1}") + "m0").Only(LanguageCodes.PastLimit, "200 levels");
        Pml.Alone("#include \"m.pml\"").Only(LanguageCodes.PastLimit, "include itself");
        Pml.Alone(Lines(1001, _ => $"#include \"e.h\""), ("e.h", "")).Only(LanguageCodes.PastLimit, "1,000 files");
        Pml.Alone("inline f() { f() }\ninit { f() }").Only(LanguageCodes.PastLimit, "200 levels");
        Pml.Alone(Lines(40, k => $"inline f{k}(a) {{ f{k + 1}(a + a) }}") + "inline f40(a) { a }\ninit { f0(1) }")
            .Only(LanguageCodes.PastLimit, "1,000,000 parts");
    }
}
