using ZkMc.Fuzz.Hostile;
using ZkMc.Logic;
using ZkMc.Schemes.Explicit;
using ZkMc.Schemes.Tests.Folding;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Files;

/// <summary>What a hostile file can make a rejection or a description say.</summary>
[TestClass]
public sealed class FileTextTests
{
    private static readonly string Forged = "a'\nACCEPTED\r\u2028\u202E\u001B[2J" + new string('x', 4_000);
    private static readonly Forge Forge = new(Rig.Setup);
    private static readonly ProofFile Proof = ProofFile.Read(Forge.Make(new Recipe(SchemeKind.Symbolic)));

    [TestMethod]
    public void A_name_from_a_file_stays_short_and_inside_its_quotes()
    {
        var ok = Proof.Header.Observed[0];
        byte[][] proofs =
        [
            Rebuilt(Proof.Header with { Observed = [ok with { Name = Forged }] }, Proof.Claims),
            Rebuilt(Proof.Header with { Observed = [ok with { Type = VariableType.Enum([Forged, Forged]) }] }, Proof.Claims),
            Rebuilt(Proof.Header, [Proof.Claims[0] with { Name = Forged }, .. Proof.Claims]),
        ];
        foreach (var proof in proofs)
        {
            var message = Proofs.Verify(proof, Forge.Request(SchemeKind.Symbolic)).Rejection.Message;
            Assert.Contains(@"a\u0027\u000AACCEPTED\u000D\u2028\u202E\u001B[2J", message);
            Assert.IsLessThan(400, message.Length);
        }
    }

    [TestMethod]
    public void A_description_has_short_names_that_stay_apart()
    {
        var type = VariableType.Enum([Forged + "1", Forged + "2"]);
        var header = Proof.Header with { Observed = [new(Forged + "1", type), new(Forged + "2", type)], HiddenCount = 3 };
        var variables = Proofs.Inspect(Rebuilt(header, Proof.Claims)).Commitment.Variables;
        foreach (var names in new[] { variables.Select(variable => variable.Name).ToArray(), [.. variables[0].Type.ValueNames] })
        {
            CollectionAssert.AllItemsAreUnique(names);
            Assert.IsTrue(names.All(name => name.Length < 80 && !name.Any(char.IsControl)));
        }
    }

    [TestMethod]
    [DataRow(0, 1_000)]
    [DataRow(1, 5)]
    public void Rank_tables_print_in_proportion_to_the_file(int rows, int tables)
    {
        Variable[] observed = [.. Enumerable.Range(10, 13).Select(v => new Variable(v + new string('x', 100), VariableType.Bool))];
        var header = new Header(SchemeKind.Explicit, Rig.Setup.Digest, DeadlockMode.Stutter, [.. observed], 0, default);
        var data = new ExplicitClaim(null, RankTable.Of(rows, 8_192, [], []), 0, 0).Encode(null);
        var claims = Enumerable.Range(1_000, tables).Select(p => new Claim($"p{p}", Rig.Setup.Digest, data));
        var proof = ProofFile.EncodePreamble(CommitmentFile.Create(header, new byte[ExplicitCommitment.BodySize]), [], [.. claims]);

        var lines = Proofs.Inspect(proof).Properties.SelectMany(property => property.Details).Take(10_000).ToList();
        Assert.IsLessThan(8 * proof.Length, lines.Sum(line => line.Length));
        Assert.AreEqual(tables * rows * 8_192, lines.Sum(line => line.Split(' ').Count(word => word == "inf")));
    }

    [TestMethod]
    public void A_folding_header_cannot_declare_variables_that_no_message_pays_for()
    {
        var file = ProofFile.Read(Forge.Make(new Recipe(SchemeKind.Folding)));
        var commitment = CommitmentFile.Create(file.Header with { HiddenCount = 65_000 }, file.Commitment.Body.Span);
        byte[] proof = [.. ProofFile.EncodePreamble(commitment, [], file.Claims), .. file.Messages.Span];
        Expect.Refused(() => Proofs.Inspect(proof), SchemeCodes.Malformed, "its length");
    }

    private static byte[] Rebuilt(Header header, ImmutableArray<Claim> claims) =>
        [.. ProofFile.EncodePreamble(CommitmentFile.Create(header, Proof.Commitment.Body.Span), [], claims), .. Proof.Messages.Span];
}
