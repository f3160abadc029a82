using System.Numerics;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>Lists a monoid's elements in the order of their shortest words, and tests each for being periodic.</summary>
/// <remarks>
/// As in Froidure and Pin's algorithm, a word a·u·b can be the first to give its element only if u·b was the first to give its own.
/// So each element is multiplied by just the letters that extended its suffix, and a large alphabet costs little.
/// </remarks>
internal sealed class MonoidSearch(IMonoidAlgebra algebra, MonoidExtent extent, MonoidBudget budget)
{
    private const int Identity = 0;

    // The powers of an aperiodic element that fits in memory settle long before the exponent 2 to the power of this.
    private const int MaxSquarings = 30;

    private readonly RowTable _elements = new(budget);
    private readonly List<Spelling> _spellings = [];

    // The words that extend element e by a letter are those of the elements from _firstChild[e] up to _firstChild[e + 1].
    private readonly List<int> _firstChild = [];
    private int _index;
    private Periodicity? _periodicity;

    private bool IsAnswered => _periodicity is not null && extent == MonoidExtent.UntilPeriodic;

    public MonoidFacts Run(Alphabet alphabet)
    {
        try
        {
            ListElements(alphabet);
            return new(IsAnswered ? null : _elements.Count, _periodicity is null ? _index : null, _periodicity, StoppedBy: null);
        }
        catch (LimitExceededException exception)
        {
            return new(Size: null, Index: null, _periodicity, exception.Message);
        }
    }

    private void ListElements(Alphabet alphabet)
    {
        _elements.Add(algebra.Identity());
        _spellings.Add(default);
        _firstChild.Add(_elements.Count);
        foreach (var letter in Letter.AllOf(alphabet).TakeWhile(_ => !IsAnswered))
        {
            Meet(algebra.OfClass(letter.Class), new(Identity, Identity, letter.Character, LastLetter: _elements.Count));
        }

        for (var element = Identity + 1; element < _elements.Count && !IsAnswered; element++)
        {
            _firstChild.Add(_elements.Count);
            var suffix = _spellings[element].Suffix;
            for (var longer = _firstChild[suffix]; longer < _firstChild[suffix + 1] && !IsAnswered; longer++)
            {
                var spelling = _spellings[longer] with { Prefix = element, Suffix = longer };
                Meet(algebra.Multiply(_elements[element], _elements[spelling.LastLetter]), spelling);
            }
        }
    }

    private void Meet(int[] element, Spelling spelling)
    {
        if (!_elements.Add(element))
        {
            return;
        }

        budget.CheckElements(_elements.Count);
        _spellings.Add(spelling);
        if (_periodicity is null && !PowersSettle(element))
        {
            var cycles = algebra.CyclesOf(element).ToList();
            static BigInteger LeastMultiple(BigInteger left, BigInteger right) =>
                left / BigInteger.GreatestCommonDivisor(left, right) * right;
            var period = cycles.Aggregate(BigInteger.One, (multiple, cycle) => LeastMultiple(multiple, cycle.Length));
            _periodicity = new(WordOf(_elements.Count - 1), period, cycles[0].Cycle);
        }
    }

    /// <summary>Whether xⁿ = xⁿ⁺¹ for some n. If so, it raises the index to the least such n.</summary>
    private bool PowersSettle(int[] element)
    {
        List<int[]> squares = [element];
        while (algebra.Multiply(squares[^1], squares[^1]) is var square && !RowTable.AreEqual(square, squares[^1]))
        {
            if (squares.Count > MaxSquarings)
            {
                return false;
            }

            squares.Add(square);
        }

        var limit = squares[^1];
        if (squares.Count > 1 && !RowTable.AreEqual(algebra.Multiply(limit, element), limit))
        {
            return false;
        }

        if (1 << (squares.Count - 1) > _index)
        {
            _index = Math.Max(_index, LastUnsettledExponent(squares) + 1);
        }

        return true;
    }

    /// <summary>A binary search, given x, x², x⁴ and so on up to the first of them that has settled.</summary>
    private int LastUnsettledExponent(List<int[]> squares)
    {
        var (power, exponent) = (_elements[Identity], 0);
        for (var bit = squares.Count - 2; bit >= 0; bit--)
        {
            var higher = algebra.Multiply(power, squares[bit]);
            if (!RowTable.AreEqual(higher, squares[^1]))
            {
                (power, exponent) = (higher, exponent + (1 << bit));
            }
        }

        return exponent;
    }

    private Witness WordOf(int element)
    {
        var characters = new Stack<int>();
        for (; element != Identity; element = _spellings[element].Prefix)
        {
            characters.Push(_spellings[element].LastCharacter);
        }

        return Witness.Of(characters);
    }

    /// <summary>An element's first word, told by the elements of its parts.</summary>
    /// <param name="Prefix">All but the last letter.</param>
    /// <param name="Suffix">All but the first letter.</param>
    private readonly record struct Spelling(int Prefix, int Suffix, int LastCharacter, int LastLetter);
}
