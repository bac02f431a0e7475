//! Turns bytes into calls of every function, on every kind of surface and memory.
//!
//! Only pointers are always right. Each leads to a block of exactly the size that the specification asks for, which
//! is freed as soon as GL may no longer use it, so that the address sanitizer sees any other access.

#![allow(unsafe_code)]
#![expect(unsafe_op_in_unsafe_fn, reason = "nearly every line calls GL, and for the one reason above")]

mod buffers;
pub mod calls;
mod contexts;
mod extension_calls;
mod images;
mod input;
mod memory;
mod parameters;
mod scenes;
pub mod surfaces;

use contexts::Contexts;
use flintgl::*;
use input::{Input, Number};
use memory::Block;

/// How many commands and vertices one input may ask for. So a slow input is the library's fault.
const BUDGET: usize = 3000;

const CALL_GROUPS: usize = calls::CORE.len() + extension_calls::EXTENSIONS.len();
const _: () = assert!(CALL_GROUPS + 2 * scenes::PARTS.len() <= 256, "one byte chooses among them all");

pub struct Session<'a> {
    input: Input<'a>,
    contexts: Contexts,
    /// Memory that GL may use until the call returns.
    lent: Vec<Block>,
    /// Memory that GL may go on using.
    kept: Vec<Block>,
    spent: usize,
    compiled_work: usize,
    compiled_calls: usize,
    /// A list may be open on either context, and that cannot be asked between `glBegin` and `glEnd`.
    open_lists: usize,
}

pub fn run(bytes: &[u8]) {
    let mut session = Session {
        input: Input::new(bytes),
        contexts: Contexts::default(),
        lent: Vec::new(),
        kept: Vec::new(),
        spent: 0,
        compiled_work: 0,
        compiled_calls: 0,
        open_lists: 0,
    };
    parameters::learn_names();
    // SAFETY: see the module's description.
    unsafe {
        session.contexts.replace(&mut session.input);
        while !session.input.is_empty() && session.spend(1) {
            session.step();
        }
        session.contexts.destroy_all();
    }
}

impl Session<'_> {
    /// Single calls seldom add up to a picture, so some of the steps are whole parts of a scene.
    unsafe fn step(&mut self) {
        match usize::from(self.input.byte()) {
            group @ ..CALL_GROUPS => (self.input.pick(calls::groups().nth(group).unwrap()).run)(self),
            other => scenes::PARTS[other % scenes::PARTS.len()](self),
        }
        self.lent.clear();
    }

    fn spend(&mut self, work: usize) -> bool {
        self.spent += work;
        self.compiled_work += if self.open_lists > 0 { work } else { 0 };
        self.spent <= BUDGET
    }

    /// Whether `count` more list calls fit in the budget, even if every list turns out to call itself.
    fn affords_list_calls(&mut self, count: usize) -> bool {
        self.compiled_calls += if self.open_lists > 0 { count } else { 0 };
        let repeats = [1, 64, 1200][self.compiled_calls.min(2)];
        let work = count * repeats * self.compiled_work;
        let is_affordable = self.spent + work <= BUDGET;
        self.spent += if is_affordable { work } else { 0 };
        is_affordable
    }

    unsafe fn new_list(&mut self) -> GLuint {
        let (was_open, name) = (integer(GL_LIST_INDEX), self.input.name());
        glNewList(name, self.input.among(GL_COMPILE..=GL_COMPILE_AND_EXECUTE));
        self.open_lists += usize::from(was_open != integer(GL_LIST_INDEX));
        name
    }

    unsafe fn end_list(&mut self) {
        let was_open = integer(GL_LIST_INDEX);
        glEndList();
        self.open_lists -= usize::from(was_open != integer(GL_LIST_INDEX));
    }

    fn any<T: Number>(&mut self) -> T {
        T::take(&mut self.input)
    }

    /// Now and then it is null, which every call ignores.
    fn lend<T>(&mut self, block: Block) -> *mut T {
        let pointer = block.start().cast();
        self.lent.push(block);
        if self.input.rarely() { std::ptr::null_mut() } else { pointer }
    }

    fn keep<T>(&mut self, block: Block) -> *mut T {
        let pointer = self.lend(block);
        self.kept.extend(self.lent.pop());
        pointer
    }

    fn values<T: Number>(&mut self, count: usize) -> *const T {
        let block = Block::of(&(0..count).map(|_| self.any::<T>()).collect::<Vec<_>>());
        self.lend(block)
    }

    fn names(&mut self, count: GLsizei) -> *const GLuint {
        let block = Block::of(&(0..count).map(|_| self.input.name()).collect::<Vec<_>>());
        self.lend(block)
    }

    fn room<T>(&mut self, count: usize) -> *mut T {
        self.lend(Block::zeroed(count * size_of::<T>()))
    }
}

/// `None` between `glBegin` and `glEnd`, and without a context.
fn integer(name: GLenum) -> Option<usize> {
    // SAFETY: each name that is passed has one value.
    answer(|result| unsafe { glGetIntegerv(name, result) })
}

fn answer(query: impl FnOnce(*mut GLint)) -> Option<usize> {
    let mut value = GLint::MIN + 1;
    query(&raw mut value);
    (value != GLint::MIN + 1).then_some(value.cast_unsigned() as usize)
}
