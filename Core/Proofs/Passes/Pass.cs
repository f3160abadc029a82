using TransducerGen.Core.Proofs.Decoders;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Reading;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>One reading of the whole text. Every definition is a row of these, with no calls left in them.</summary>
internal abstract record Pass
{
    /// <param name="keepsToSmallStates">Whether to leave out the inputs that would take a decoder far.</param>
    public abstract IReader AsReader(SymbolTable symbols, bool keepsToSmallStates);

    /// <summary>A net that does the same, as far as a reader that emits nothing can tell.</summary>
    public abstract Net AsSeenBy(Net reader, SymbolTable symbols);
}

internal sealed record NetPass(Net Net) : Pass
{
    public override IReader AsReader(SymbolTable symbols, bool keepsToSmallStates) => new NetReader(Ordering.Order(Net, symbols), symbols);

    public override Net AsSeenBy(Net reader, SymbolTable symbols) => Net;

    public bool Equals(NetPass? other) => other is not null && (Net.Start, Net.StateCount) == (other.Net.Start, other.Net.StateCount)
        && Net.States.All(state => Net[state].SequenceEqual(other.Net[state]));

    public override int GetHashCode() => Net.StateCount;
}

/// <param name="Scope">Null for the whole text.</param>
internal sealed record DecoderPass(Decoder Decoder, Scope? Scope) : Pass
{
    public override IReader AsReader(SymbolTable symbols, bool keepsToSmallStates) =>
        new DecoderReader(Decoder, Scope, symbols) { KeepsToSmallStates = keepsToSmallStates };

    public override Net AsSeenBy(Net reader, SymbolTable symbols) =>
        Scope?.Around(DecoderNets.For(reader, Decoder, symbols.Cells.Text, symbols), symbols)
        ?? DecoderNets.For(reader, Decoder, symbols.Cells.TextAndMarks, symbols);
}
