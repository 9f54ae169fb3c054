using System.Text.RegularExpressions;
using ZkMc.Language.Promela;

namespace ZkMc.Language.Tests;

/// <summary>Each row gives the values that a property sees x take, and the faults that are reached.</summary>
[TestClass]
public sealed class LoweringTests
{
    /// <summary>One step that has 512 ways through it, and leaves x at 9.</summary>
    private const string LongAtomic = """
        byte x, i; bit a[9];
        active proctype p() { atomic { for (i : 0 .. 8) { x++; if :: a[i] = 1 :: skip fi } } }
        active proctype q() { assert(x == 0 || x == 9) }
        """;

    [TestMethod]
    [DataRow("byte x = 254; init { x++; x++; x = -2 - x }", "0 254 255")]
    [DataRow("short x = 32767; unsigned u : 3 = 9; init { x++; x = u }", "-32768 1 32767")]
    [DataRow("int x = 2147483647, y; init { select(y : 1 .. 2); x = (x + y + y) / 2 }", "-1073741823 -1073741822 2147483647")]
    [DataRow("int x, a, b; init { if :: a = -7 :: a = 7 fi; if :: b = -2 :: b = 2 fi; x = 10 * (a / b) + a % b }", "-31 -29 0 29 31")]
    [DataRow("int x, a; init { select(a : 5 .. 6); x = (a & 3 | 8) ^ ~0 << a - 4 }", "-10 -9 0")]
    [DataRow("byte x; bit one, many[2]; init { one = 2; many[0] = 2; x = 1 + one + many[0] }", "0 3")]
    [DataRow("mtype = { a, b }; mtype = { c, d }; mtype:e = { f }; short x = 1000 * a + 100 * b + 10 * c + f; init { skip }", "2141")]
    [DataRow("typedef T { byte u = 3, w[2] }; T t[2]; byte x, a[3] = { 1, 2 }; init { t[1].w[x] = a[2]; x = t[1].w[0] + t[0].u }", "0 5")]
    [DataRow("byte x, a[2]; init { do :: x < 2 && a[x] == 0 -> x++ :: else -> break od }", "0 1 2")]
    [DataRow("byte x, a[2]; init { do :: a[x] == 0 && x < 2 -> x++ :: else -> break od }", "0 1 2 an index is out of bounds")]
    [DataRow("byte x; init { printf(\"%d\", 1 / x) }", "0 division by zero")]
    [DataRow("byte x = 5; init { x = 1\n-2\nx = (x == 1 -> 7 : 8) }", "1 5 7")]
    [DataRow("#define F(a, b) a + b\nshort x; init { x = 4 \\\n -1; x = F(x,\n 3) -1; x = x\\\n-1 }", "0 4 6 7")]
    [DataRow("int x, g = 5; init { do :: g = g + 1073741824 :: x = (g ^ g ^ g) % 2 od }", "-1 0 1")]
    public void Data_is_as_in_C(string model, string expected) => Assert.AreEqual(expected, Pml.WithX(model).Values());

    [TestMethod]
    [DataRow("byte x; init { if :: else -> x = 1 :: x == 0 -> x = 2 fi }", "0 2")]
    [DataRow("byte x; init { if :: if :: false :: else -> x = 1 fi :: x = 2 fi }", "0 1 2")]
    [DataRow("byte x; init { if :: { else -> x = 1 } :: x = 2 fi }", "0 1 2")]
    [DataRow("byte x; init { atomic { x = 1; x = 2; do :: x < 9 -> x++ :: else -> break od } }", "0 9")]
    [DataRow("byte x, y; init { atomic { x = 1; y == 1; x = 2; x = 3 } } active proctype p() { x == 1; y = 1 }", "0 1 3")]
    [DataRow("byte x; init { atomic { x = 1; goto next }; next: atomic { x = 2; x = 3 } }", "0 1 3")]
    [DataRow("byte x; init { d_step { if :: x = 1 :: x = 2 fi; x = x + 2 } }", "0 3")]
    [DataRow("byte x; init { d_step { x = 1; x == 2 } }", "0 a d_step blocks")]
    [DataRow("byte x; init { timeout; x = x + 10 } active proctype p() { x++; x++ }", "0 1 2 12")]
    [DataRow("byte x; active proctype p() provided (x < 2) { do :: x++ od }", "0 1 2")]
    [DataRow("byte x; init { select(x : 2 .. 3) }", "0 2 3")]
    [DataRow("byte x, i, a[3]; init { for (i in a) { x = x + i }; x = i + 10 }", "0 1 3 13")]
    [DataRow("byte x; inline twice(v) { return v * 2 } init { x = twice(1 + 2) }", "0 5")]
    [DataRow("byte x; inline wait() { a: if :: x % 2 == 0 -> x++; goto a :: else fi } init { wait(); x++; wait() }", "0 1 2 3")]
    [DataRow("byte x = 1; init { byte early = x; x = 2; byte late = x; x = 10 * early + late }", "1 2 12")]
    [DataRow(LongAtomic, "0 9")]
    public void Control_is_as_in_SPIN(string model, string expected) => Assert.AreEqual(expected, Pml.WithX(model).Values());

    [TestMethod]
    [DataRow("byte x; proctype p() { skip } init { byte y; x = run p(); y = run p(); x = 10 * y }", "0 1 10 20")]
    [DataRow("byte x; active proctype a() { _nr_pr == 1; x = 1 } active proctype b() { skip } active proctype c() { false }", "0")]
    [DataRow("byte x; proctype p(byte n) { if :: n > 0 -> run p(n - 1) :: else -> x = _pid fi } init { run p(3) }", "0 4")]
    [DataRow("byte x; proctype p() { x++; x-- } init { do :: run p(); _nr_pr == 1 od }", "0 1")]
    [DataRow("byte x, i, j; proctype p() { x++; false } init { for (i : 1 .. 2) { for (j : 1 .. i) { run p() } } }", "0 1 2 3")]
    [DataRow("byte x; proctype p() { x = 1 } init { if :: skip :: d_step { if :: x :: else -> run p() fi } fi }", "0 1")]
    [DataRow("#define x (p[1]:n + 10 * p@done)\nactive [2] proctype p() { byte n = _pid; n++; done: false }", "1 2 11 12")]
    public void Processes_start_and_end_as_in_SPIN(string model, string expected) =>
        Assert.AreEqual(expected, Pml.WithX(model).Values());

    [TestMethod]
    [DataRow("c!1,2; c!3,4; c?_,x; c?3(x); x = len(c) + 9", "0 2 4 9")]
    [DataRow("c!1,2; c?<x,_>; c?[2,_] || c?[1,2]; x = 10 * len(c); c?2,x", "0 1 10")]
    [DataRow("c!!3,1; c!!1,5; c?_,x; c!!3,0; c?_,x; c!4,4; c!5,5; x = 99", "0 5")]
    [DataRow("c!1,2; c!3,4; c??3,x; c?eval(x - 3),x; empty(c) && nfull(c); x = 7", "0 2 4 7")]
    [DataRow("c!257,-1; c?x,_; c!1", "0 1 the send has other fields than the channel")]
    [DataRow("c!1,2; c?x", "0 1 the message has more fields than the receive")]
    [DataRow("chan none; none!1,2", "0 the variable holds no channel")]
    [DataRow("chan box = [1] of { chan }; chan d; box!c; box?d; d!6,0; c?x,_", "0 6")]
    public void A_buffered_channel_is_a_queue(string body, string expected) =>
        Assert.AreEqual(expected, Pml.WithX($"byte x; chan c = [2] of {{ byte, byte }}; init {{ {body} }}").Values());

    [TestMethod]
    [DataRow("atomic { x = 1; c!2; x = x + 10 }", "atomic { c?x; x++ }", "0 3 13")]
    [DataRow("atomic { x = 1; c!2; x = x + 10 }", "skip; c?x", "0 1 2 12")]
    [DataRow("if :: c!1 :: else -> x = 5 fi", "c?x", "0 1")]
    [DataRow("c!1", "if :: c?x :: else -> x = 5 fi", "0 1 5")]
    [DataRow("if :: c!1 :: timeout -> x = 5 fi", "c?2; x = 9", "0 5")]
    [DataRow("if :: c!1 :: c?x fi", "false", "0")]
    public void A_rendezvous_hands_control_to_the_receiver(string sender, string receiver, string expected) => Assert.AreEqual(
        expected,
        Pml.WithX($"byte x; chan c = [0] of {{ byte }}; active proctype s() {{ {sender} }} active proctype r() {{ {receiver} }}").Values());

    [TestMethod]
    public void Dead_locals_and_empty_places_add_no_states()
    {
        const string Model = """
            byte x; chan c = [8] of { byte };
            init { byte v; do :: select(v : 1 .. 9); c!v; c?v; x = v > 9; x++ ; x-- od }
            """;

        // Before the select; nine each before the send, the receive and the test; before each of the last two.
        Assert.HasCount(1 + (3 * 9) + 2, Pml.WithX(Model).States());
    }

    [TestMethod]
    [DataRow("proctype p() { skip } init { do :: run p() od }")]
    [DataRow("proctype p() { run p() } init { run p() }")]
    public void Processes_without_bound_are_refused(string model)
    {
        var loaded = Pml.Alone(model);
        Assert.AreEqual("run", loaded.Underlined(loaded.Only(PromelaCodes.UnboundedProcesses, "without bound")));
    }

    [TestMethod]
    public void What_could_count_the_steps_of_a_long_atomic_sequence_is_told()
    {
        const string Spec = "observe: { x: 0..9 }\nproperties:\n  p: ";
        Pml.With(Spec + "G x != 5", LongAtomic).Clean();
        Assert.IsFalse(Pml.With(Spec + "G (x == 0 -> X x == 0)", LongAtomic).Succeeded);
        Pml.With(Spec + "F x == 9\nassume: G (x == 0 -> X x == 0)", LongAtomic).Only(PromelaCodes.LongAtomic, "'p' could tell");
        Pml.With(Spec + "F x == 9\nfairness: weak", LongAtomic).Only(PromelaCodes.LongAtomic, "count as blocked");
    }

    [TestMethod]
    [DataRow("x: [Low, High]", "mtype = { Low, Mid, High }; mtype x = High; init { skip }", "1")]
    [DataRow("x: [High, none]", "mtype = { Low, High }; mtype x; init { skip }", "1")]
    [DataRow("x: [A, B]", "#define B 7\n#define A 9\nbyte x = 7; init { x = 9 }", "0 1")]
    [DataRow("x: [A, B]", "byte x = 1; init { skip }", "1")]
    [DataRow("x: 0..1", "byte x = 2; init { false }", "1 'x' starts outside its range, and the trace shows the nearest value inside")]
    public void The_names_of_an_enum_keep_the_numbers_of_the_spec(string observed, string model, string expected) =>
        Assert.AreEqual(expected, Pml.With($"observe: {{ {observed} }}\nproperties: {{ p: G true }}", model).Clean().Model.Values());

    [TestMethod]
    [DataRow("observe: { cuont: int }", PromelaCodes.NotObservable, "Did you mean 'count'?")]
    [DataRow("observe: { c: int }", PromelaCodes.NotObservable, "is a channel")]
    [DataRow("observe: { 'a[3]': int }", PromelaCodes.NotObservable, "shorter")]
    [DataRow("observe: { at: int }", PromelaCodes.NotObservable, "1 parameter")]
    [DataRow("observe: { count: [On, one, other] }", PromelaCodes.NotObservable, "mean one value")]
    [DataRow("inputs: { count: int }", PromelaCodes.Unsupported, "'inputs'")]
    public void A_name_that_the_model_cannot_give_is_reported_in_the_spec(string entry, int code, string phrase)
    {
        const string Model = "mtype = { On }; byte count, a[2]; chan c = [1] of { bit }\n#define at(i) a[i]\ninit { skip }";
        Assert.AreEqual("m.zkmc.yaml", Pml.With(entry + "\nproperties: { p: G true }", Model).Only(code, phrase).At.File);
    }

    [TestMethod]
    public void The_example_of_the_manual_loads()
    {
        var page = File.ReadAllText(Repo.PathOf("docs/promela.md"));
        string Block(string kind) => Regex.Match(page, $"```{kind}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        var model = Pml.With(Block("yaml").Replace("model: lock.pml", ""), Block("promela")).Clean().Model;
        Assert.AreEqual((2, 3), (model.GroupCount, model.States().Count));
    }
}
