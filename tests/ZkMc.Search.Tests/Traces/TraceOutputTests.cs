using System.Text;
using System.Text.Json;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class TraceOutputTests
{
    private const string Observed = "mode: [Idle, Busy, Stuck], led: bool";

    private static Trace Job(string steps) => Case.Of(Observed, $"""
        type t: 0..{steps}
        init: mode == Idle && !led && t == 0
        [start] mode == Idle -> mode = Busy; t = {steps}
        [work] mode == Busy && t > 0 -> t = t - 1
        [] mode == Busy && t == 0 -> mode = Stuck; led = true
        """, "G F mode == Idle").Violated();

    [TestMethod]
    public void Text_shows_commands_and_changes_and_folds_a_countdown() => Assert.AreEqual(
        """
                    0  initial state                       led = false, mode = Idle, t = 0
                    1  [start] line 3                      mode = Busy, t = 1000000000
        2..1000000001  [work] line 4, 1,000,000,000 times  t = 0
           1000000002  [] line 5                           led = true, mode = Stuck
                       loop, repeated for ever:
           1000000003  stutter: no command is enabled
                       state 1000000003 is state 1000000002 again

        """,
        TraceText.Render(Job("10**9")));

    [TestMethod]
    [DataRow(5, "1..10  { [a] line 3; [b] line 4 }, 5 times  x = 5")]
    [DataRow(5_000_000, "1..10000000  { [a] line 3; [b] line 4 }, 5,000,000 times  x = 5000000")]
    public void A_cycle_of_commands_is_one_line(int rounds, string line)
    {
        const string Model = "type odd: bool\ninit: x == 0 && !odd\n[a] !odd -> odd = true\n[b] odd -> odd = false; x = x + 1";
        var lines = TraceText.Render(Case.Of("x: int", Model, $"G x < {rounds}").Violated()).Split('\n');
        Assert.AreEqual(line, lines[1]);
        Assert.AreEqual("the property is now broken, whatever follows", lines[2].Trim());
    }

    [TestMethod]
    public void A_trace_that_does_not_fold_loses_its_middle()
    {
        var text = TraceText.Render(
            Case.Of("x: 0..9", "init: x == 0\nfor i in 0..8 { [] x == i -> x = i + 1 }", "G x < 9").Violated(), maxLines: 4);
        Assert.Contains("3..7  steps left out  x = 7\n", text);
        Assert.AreEqual(7, text.Count(letter => letter == '\n'));
    }

    [TestMethod]
    public void Json_has_every_state_and_the_loop() => Assert.AreEqual(
        """{"states":[{"led":0,"mode":0,"t":0},{"led":0,"mode":1,"t":1},{"led":0,"mode":1,"t":0},{"led":1,"mode":2,"t":0}],"loop":3}""",
        Write(writer => TraceJson.Write(writer, Job("1"))));

    [TestMethod]
    public void Json_spells_out_a_repeat_that_is_not_too_long()
    {
        var trace = Job("1");
        var work = trace.Prefix[1];
        trace = trace with { Prefix = [new Repeat([new Repeat([work], 3), work], 5)], Loop = [] };
        using var json = JsonDocument.Parse(Write(writer => TraceJson.Write(writer, trace)));
        CollectionAssert.AreEqual(
            Enumerable.Range(0, 21).ToList(),
            json.RootElement.GetProperty("states").EnumerateArray().Select(state => -state.GetProperty("t").GetInt32()).ToList());
        Assert.HasCount(1, json.RootElement.EnumerateObject());
    }

    [TestMethod]
    public void Json_abridges_a_huge_repeat_and_keeps_big_numbers_exact() => Assert.AreEqual(
        """
        {"states":[{"led":0,"mode":0,"t":0},{"led":0,"mode":1,"t":100000000000000000000},{"led":0,"mode":1,"t":99999999999999999999},
        {"led":0,"mode":1,"t":0},{"led":1,"mode":2,"t":0}],"loop":4,
        "length":100000000000000000003,"repeats":[{"from":1,"to":2,"times":100000000000000000000}]}
        """.ReplaceLineEndings(""),
        Write(writer => TraceJson.Write(writer, Job("10**20"))));

    [TestMethod]
    public void Itf_has_typed_values_and_the_command_of_each_step() => Assert.AreEqual(
        """
        {"vars":["led","mode","t"],"states":[
        {"#meta":{"index":0},"led":false,"mode":"Idle","t":{"#bigint":"0"}},
        {"#meta":{"index":1,"label":"start","line":"3"},"led":false,"mode":"Busy","t":{"#bigint":"1"}},
        {"#meta":{"index":2,"label":"work","line":"4"},"led":false,"mode":"Busy","t":{"#bigint":"0"}},
        {"#meta":{"index":3,"line":"5"},"led":true,"mode":"Stuck","t":{"#bigint":"0"}}],
        "loop":3,"#meta":{"format":"ITF","source":"job.gc","description":"never idle"}}
        """.ReplaceLineEndings(""),
        Write(writer => TraceItf.Write(writer, Job("1"), "job.gc", "never idle")));

    [TestMethod]
    public void An_abridged_Itf_trace_has_only_strings_in_its_meta()
    {
        using var itf = JsonDocument.Parse(Write(writer => TraceItf.Write(writer, Job("10**9"), "job.gc", "")));
        var meta = itf.RootElement.GetProperty("#meta").EnumerateObject().ToDictionary(member => member.Name, m => m.Value.GetString());

        Assert.AreEqual(("1000000003", """[{"from":1,"to":2,"times":1000000000}]"""), (meta["length"], meta["repeats"]));
    }

    [TestMethod]
    public void A_loop_that_drifts_says_what_each_round_adds_in_every_form()
    {
        var trace = Case.Of("n: int, m: int", "init: n == 0 && m == 0\n[go] true -> n = n + 1; m = m - 2", "F G n < 1").Violated();

        Assert.EndsWith("state 2 is state 1 with m - 2, n + 1, and each further round adds the same\n", TraceText.Render(trace));
        Assert.AreEqual(
            """{"states":[{"m":0,"n":0},{"m":-2,"n":1}],"loop":1,"drift":{"m":-2,"n":1}}""", Write(w => TraceJson.Write(w, trace)));
        using var itf = JsonDocument.Parse(Write(writer => TraceItf.Write(writer, trace, "m.gc", "")));
        var (root, meta) = (itf.RootElement, itf.RootElement.GetProperty("#meta"));
        Assert.IsFalse(root.TryGetProperty("loop", out _), "no state repeats");
        Assert.AreEqual("2", root.GetProperty("states")[2].GetProperty("n").GetProperty("#bigint").GetString());
        Assert.AreEqual(("1", "m - 2, n + 1"), (meta.GetProperty("loop").GetString(), meta.GetProperty("drift").GetString()));
    }

    [TestMethod]
    public void Text_and_Json_name_a_starved_command_and_its_assumption()
    {
        var trace = Case.Of("done: bool", "init: !done\n[quit] !done -> done = true\n[] true -> skip", "F done").Violated(new());

        Assert.EndsWith(
            """
            [quit] (line 2) stays enabled in the loop and is never taken. To be fair to it, add under 'assume':
              - "G F (done)"
            Under 'scheme: sealed', 'fair { }' around [quit] (line 2) can take the place of its formula.
            With that, the property holds.

            """,
            TraceText.Render(trace));
        Assert.EndsWith(""" "starved":[{"label":"quit","line":2,"assume":"G F (done)"}]}"""[1..], Write(w => TraceJson.Write(w, trace)));
    }

    private static string Write(Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
