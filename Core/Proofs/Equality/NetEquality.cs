using TransducerGen.Core.Analysis;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Equality;

/// <summary>Decides whether two nets have the same result on every well-formed input on which both have a run.</summary>
internal static class NetEquality
{
    /// <summary>An input that one accepts and the other rejects, or else one with different outputs: a shortest of its kind.</summary>
    public static Witness? FindDifference(Net left, Net right, SymbolTable symbols)
    {
        var pairs = new PairNet(left, right, symbols);
        return new Readability(symbols).ShortestTo(Net.Reject, pairs.Net) ?? new MismatchGraph(pairs.InOrder(), symbols).FindMismatch();
    }
}
