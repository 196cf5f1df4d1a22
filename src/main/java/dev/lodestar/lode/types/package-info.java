/** MiniDet (Moine, Westrick and Tassarotti): infers who owns what, and whether parallel threads can share it. */
package dev.lodestar.lode.types;
