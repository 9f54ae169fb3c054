using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace ZkMc.Cli.Tests;

/// <summary>Hashes what <c>automaton --json</c> prints as docs/internals/file-formats.md says, with none of the product's code.</summary>
[TestClass]
public sealed class AutomatonJsonTests : WorkspaceTests
{
    [TestMethod]
    public void The_json_of_a_spec_gives_the_digests_that_its_proof_holds()
    {
        const string Spec = """
            observe: { x: 0..3, on: bool, wide: int }
            assume: [G F on]
            properties:
              turns: G (x % 2 == 1 && !on -> F (x / 2 >= 0 || on))
              small: G 3 * min(x, 2) + wide < 2**70
            """;
        AssertHashed(Work.Project("m", Spec, "init: x == 0 && on && wide == 0  [] true -> x = (x + 1) % 4"), properties: 3);
    }

    [TestMethod]
    public void A_self_contained_model_keeps_the_order_of_its_file()
    {
        var file = Work.Write("m.gc", """
            type a[3]: 0..1  type i: 0..1
            init: a[0] == 0 && a[1] == 0 && i == 0
            [] true -> skip
            automaton_init: start, never
            trans!(never, never): false
            trans(start, bad): a[i] != 0
            trans!(bad, bad): true
            trans(start, start): true
            """);
        var automaton = AssertHashed(file, properties: 1)[0];
        Assert.AreEqual("never start bad", string.Join(' ', automaton["stateNames"].AsArray()));
        Assert.AreEqual("0 1", string.Join(' ', automaton["initial"].AsArray()));
        Assert.AreEqual("a[0] a[1] i", string.Join(' ', automaton["variables"].AsArray().Select(variable => variable["name"])));
        var edges = automaton["transitions"].AsArray();
        Assert.AreEqual("00 12? 22 11", string.Join(' ', edges.Select(e => $"{e["from"]}{e["to"]}{(e["doubt"] is null ? "" : "?")}")));
        Assert.Contains("outside the types, i >= 2", (string)automaton["text"]);
    }

    private static byte[] Digest(JsonNode automaton)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((bool)automaton["countsPrefixes"]);
        Number(automaton["states"]);
        List(automaton["initial"], Number);
        List(automaton["transitions"], edge =>
        {
            Number(edge["from"]);
            Number(edge["to"]);
            writer.Write((bool)edge["fair"]);
            edge["guard"].AsArray().ToList().ForEach(Node);
        });
        return SHA256.HashData(bytes.ToArray());

        void Number(JsonNode number) => writer.Write7BitEncodedInt((int)number);

        void List(JsonNode items, Action<JsonNode> write)
        {
            writer.Write7BitEncodedInt(items.AsArray().Count);
            items.AsArray().ToList().ForEach(write);
        }

        void Integer(JsonNode text)
        {
            var value = BigInteger.Parse((string)text, CultureInfo.InvariantCulture);
            var block = value.IsZero ? [] : value.ToByteArray();
            writer.Write7BitEncodedInt(block.Length);
            writer.Write(block);
        }

        void Node(JsonNode node)
        {
            Number(node["tag"]);
            if ((int)node["tag"] != 7)
            {
                Number(node["children"]);
                return;
            }

            List(node["terms"], term =>
            {
                Number(term["column"]);
                Integer(term["coefficient"]);
            });
            Integer(node["constant"]);
        }
    }

    private JsonArray AssertHashed(string file, int properties)
    {
        Work.Run("prove", file, "-o", Work["out"]).Exits(0);
        var proof = File.ReadAllBytes(Work["out/m.zkproof"]);
        var automata = Work.Run("automaton", file, "--json").Exits(0).Json["automata"].AsArray();
        Assert.HasCount(properties, automata);
        foreach (var automaton in automata)
        {
            var digest = Digest(automaton);
            Assert.AreEqual($"sha256:{Convert.ToHexStringLower(digest)}", (string)automaton["digest"]);
            byte[] claim = [.. System.Text.Encoding.UTF8.GetBytes((string)automaton["name"]), .. digest];
            Assert.IsGreaterThan(0, proof.AsSpan().IndexOf(claim));
        }

        return automata;
    }
}
