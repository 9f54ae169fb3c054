using System.Runtime.InteropServices;
using ZkMc.Circuits;

namespace ZkMc.Pipeline;

/// <summary>Writes a certificate and a derivation in a few bytes for each row, for <see cref="DerivationReader"/>.</summary>
internal sealed class DerivationWriter
{
    private readonly ByteWriter writer = new();
    private readonly Dictionary<BigInteger, int> places = [];

    public static byte[] Encode(int rank, Block certificate, Derivation derivation)
    {
        var body = new DerivationWriter();
        body.writer.Number(rank);
        body.writer.List(certificate.Gates, body.Write);
        body.writer.List(derivation.Gates, body.Write);
        body.writer.Number(derivation.Lemmas.Length);
        for (var i = 0; i < derivation.Lemmas.Length; i++)
        {
            body.Write(derivation.Lemmas[i], i);
        }

        return body.writer.ToArray();
    }

    private void Write(Gate gate)
    {
        writer.Number((int)gate.Kind - 1);
        if (gate.Kind is GateKind.And or GateKind.Mask)
        {
            writer.List(gate.Literals, literal => writer.Number(literal.Code));
        }

        if (gate.Kind != GateKind.And)
        {
            Write(gate.Form);
        }

        if (gate.Kind == GateKind.Floor)
        {
            WritePooled(gate.Divisor);
        }
    }

    private void Write(Lemma lemma, int index)
    {
        Write(lemma.Form);
        WritePooled(lemma.Divisor.Factor, lemma.Divisor.HasOmega);
        writer.Number(lemma.Uses.Length);
        foreach (var (fact, weight) in lemma.Uses)
        {
            Write(fact, index);
            WritePooled(weight.Factor, weight.HasOmega);
        }
    }

    private void Write(FactId fact, int lemma)
    {
        if (fact.Source == FactSource.Gate)
        {
            writer.Number((2L * fact.Index) + 1);
            writer.Number(fact.Number);
        }
        else
        {
            writer.Number(fact.Source == FactSource.One ? 0 : 2L * (lemma - fact.Index));
        }
    }

    private void Write(Form form)
    {
        writer.Number(form.Terms.Length);
        var next = 0;
        foreach (var (wire, coefficient) in form.Terms)
        {
            writer.Number(wire - next);
            WritePooled(coefficient);
            next = wire + 1;
        }

        WritePooled(form.Constant);
    }

    /// <summary>A derivation has few distinct integers, so each is spelt once and then named by its place.</summary>
    private void WritePooled(BigInteger value, bool hasOmega = false)
    {
        ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, value, out var isKnown);
        place = isKnown ? place : places.Count - 1;
        writer.Number((2L * place) + (hasOmega ? 1 : 0));
        if (!isKnown)
        {
            writer.Integer(value);
        }
    }
}
