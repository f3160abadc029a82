namespace TransducerGen.CompilerServices;

// The matches themselves, for an Evaluation, which writes the result in its own way.
public abstract partial class Rewriter
{
    /// <summary>Runs only the matcher, which for most texts finds all there is.</summary>
    internal void FindFirstBatch(scoped ReadOnlySpan<char> input, ref Matches matches) => Find(input, ref matches);

    /// <summary>Goes on until no attempt is left or the notes are full. The caller releases the interpreter.</summary>
    internal void FindBatch(scoped ReadOnlySpan<char> input, ref Matches matches, ref RuleInterpreter? interpreter) =>
        FindAll(input, ref matches, ref interpreter, offset: 0);
}
