#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace railway {

/// A set of attributes or query kinds, as bits. Sets that meet must have the same capacity.
class IndexSet {
public:
    IndexSet() = default;
    explicit IndexSet(std::size_t capacity) : words_((capacity + 63) / 64) {}
    IndexSet(std::size_t capacity, const std::vector<int>& members) : IndexSet(capacity) {
        for (const int member : members)
            insert(member);
    }

    bool contains(int index) const { return (words_[index >> 6] & bit(index)) != 0; }
    void insert(int index) { words_[index >> 6] |= bit(index); }
    void erase(int index) { words_[index >> 6] &= ~bit(index); }
    void flip(int index) { words_[index >> 6] ^= bit(index); }

    int size() const {
        int count = 0;
        for (const std::uint64_t word : words_)
            count += std::popcount(word);
        return count;
    }
    /// The least member, or -1.
    int first() const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            if (words_[i] != 0)
                return static_cast<int>(i * 64) + std::countr_zero(words_[i]);
        return -1;
    }
    bool empty() const { return !intersects(*this); }
    bool intersects(const IndexSet& other) const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            if ((words_[i] & other.words_[i]) != 0)
                return true;
        return false;
    }
    bool includes(const IndexSet& other) const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            if ((other.words_[i] & ~words_[i]) != 0)
                return false;
        return true;
    }

    IndexSet& operator|=(const IndexSet& other) {
        for (std::size_t i = 0; i < words_.size(); ++i)
            words_[i] |= other.words_[i];
        return *this;
    }
    IndexSet& operator&=(const IndexSet& other) {
        for (std::size_t i = 0; i < words_.size(); ++i)
            words_[i] &= other.words_[i];
        return *this;
    }
    IndexSet& operator-=(const IndexSet& other) {
        for (std::size_t i = 0; i < words_.size(); ++i)
            words_[i] &= ~other.words_[i];
        return *this;
    }

    /// Visits, in rising order, the members that are in the other set too.
    template <typename Visit>
    void forEachIn(const IndexSet& other, Visit visit) const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            for (auto rest = words_[i] & other.words_[i]; rest != 0; rest &= rest - 1)
                visit(static_cast<int>(i * 64) + std::countr_zero(rest));
    }
    template <typename Visit>
    void forEach(Visit visit) const {
        forEachIn(*this, visit);
    }

    /// The sum of values[i] over the members that are in the other set too.
    double sumIn(const IndexSet& other, const std::vector<double>& values) const {
        double total = 0;
        forEachIn(other, [&](int index) { total += values[index]; });
        return total;
    }
    double sum(const std::vector<double>& values) const { return sumIn(*this, values); }

    std::vector<int> members() const {
        std::vector<int> all;
        forEach([&](int index) { all.push_back(index); });
        return all;
    }

    bool operator==(const IndexSet&) const = default;
    bool operator<(const IndexSet& other) const {
        return std::ranges::lexicographical_compare(words_, other.words_);
    }

private:
    /// The sets of most problems need no memory of their own, which makes them cheap to copy.
    class Words {
    public:
        explicit Words(std::size_t size = 0) : size_(size), many_(size > few_.size() ? size : 0) {}

        std::size_t size() const { return size_; }
        const std::uint64_t* begin() const {
            return size_ > few_.size() ? many_.data() : few_.data();
        }
        const std::uint64_t* end() const { return begin() + size_; }
        std::uint64_t operator[](std::size_t i) const { return begin()[i]; }
        std::uint64_t& operator[](std::size_t i) {
            return size_ > few_.size() ? many_[i] : few_[i];
        }
        bool operator==(const Words& other) const { return std::ranges::equal(*this, other); }

    private:
        std::size_t size_;
        std::array<std::uint64_t, 2> few_{};
        std::vector<std::uint64_t> many_;
    };

    static std::uint64_t bit(int index) { return std::uint64_t{1} << (index & 63); }

    Words words_{0};
};

} // namespace railway
